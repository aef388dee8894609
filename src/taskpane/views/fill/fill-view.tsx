import { Button, Spinner, Tab, TabList } from '@fluentui/react-components';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { causeOf, hasErrors } from '../../../diagnostics/diagnostic';
import { chooseFile, DATA_FILES, download } from '../../files';
import type { GroupAnswer } from '../../fill/answers';
import { isDownloadFault } from '../../fill/filler';
import type { FillingStore } from '../../fill/filling-store';
import { Pages } from '../../preview/pages';
import { Sheets } from '../../preview/sheets';
import { useStore } from '../../state/store';
import { t } from '../../text';
import { useMedia, WIDE } from '../../theme';
import { messageOf } from '../../workers/protocol';
import { NoticeBar } from '../parts/notice-bar';
import { Question, Questions } from './question';

interface FillViewProps {
  readonly filling: FillingStore;
  /** Opens the document in Office, where that can be done. */
  readonly onOpen?: (bytes: Uint8Array) => Promise<void>;
  readonly onClose?: () => void;
}

const NoOverlay = (): null => null;

function Result({ filling }: Pick<FillViewProps, 'filling'>): ReactElement {
  const { drawing, busy } = useStore(filling);
  const { format } = filling.filler;
  const [undrawn, setUndrawn] = useState<string>();
  const shared = { zoom: 1, Overlay: NoOverlay, onFailure: setUndrawn };
  if (undrawn) {
    const actions = [{ label: t.common.retry, run: () => setUndrawn(undefined) }];
    return <NoticeBar intent="warning" message={t.preview.cannotDraw(undrawn)} actions={actions} />;
  }
  if (!drawing) return <div className="pages">{busy && <Spinner size="small" aria-label={t.preview.busy} />}</div>;
  return format === 'xlsx' ? <Sheets {...shared} drawing={drawing} /> : <Pages {...shared} {...{ drawing, format }} />;
}

function Problems({ filling }: Pick<FillViewProps, 'filling'>): ReactElement | null {
  const { problems, failure, downloads } = useStore(filling);
  if (failure) return <NoticeBar intent="error" message={failure} />;
  if (problems.length === 0) return null;
  const mayFetch = !filling.filler.isPublished && !downloads && problems.some(isDownloadFault);
  return (
    <NoticeBar
      intent={hasErrors(problems) ? 'error' : 'warning'}
      message={t.problems.count(problems.length)}
      details={problems.map(causeOf)}
      actions={mayFetch ? [{ label: t.preview.allowDownloads, run: () => filling.update({ downloads: true }) }] : []}
    />
  );
}

/** The form for a template, beside the document that it gives. */
export function FillView({ filling, onOpen, onClose }: FillViewProps): ReactElement {
  const { form, name, format, type, isPublished } = filling.filler;
  const { answer, file, busy, undelivered } = useStore(filling);
  const wide = useMedia(WIDE);
  const [side, setSide] = useState<'form' | 'preview'>('form');
  const [checked, setChecked] = useState(false);
  const [refusal, setRefusal] = useState<string>();
  const [delivering, setDelivering] = useState(false);
  const element = useRef<HTMLFormElement>(null);

  useEffect(() => {
    if (!undelivered) return;
    const warn = (event: Event): void => event.preventDefault();
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [undelivered]);

  const change = (update: Parameters<FillingStore['update']>[0]): void => {
    setRefusal(undefined);
    filling.update(update);
  };
  const deliver = async (wanted: string, send: (bytes: Uint8Array, fileName: string) => unknown): Promise<void> => {
    setChecked(true);
    setRefusal(undefined);
    setDelivering(true);
    try {
      // An input gives nothing for a date that it cannot read, which would go into the document as a blank.
      const unread = [...element.current!.querySelectorAll('input')].find(({ validity }) => validity.badInput);
      if (unread) throw new Error(t.fill.unreadable(unread.labels?.[0]?.textContent ?? ''));
      await send((await filling.document(wanted)).bytes, `${t.preview.fileName(name)}.${wanted}`);
    } catch (error) {
      setRefusal(messageOf(error));
      setSide('form');
    }
    setDelivering(false);
  };
  const asked = { checked, onChange: (next: typeof answer) => change({ answer: next }) };

  return (
    <div className={`fill${wide ? ' wide' : ''}`} aria-busy={busy}>
      <header className="row">
        <h1 className="grow">{name}</h1>
        {!wide && (
          <TabList size="small" selectedValue={side} onTabSelect={(_, { value }) => setSide(value as typeof side)}>
            <Tab value="form">{t.fill.form}</Tab>
            <Tab value="preview">{t.tabs.preview}</Tab>
          </TabList>
        )}
      </header>
      <form
        ref={element}
        className="view"
        hidden={!wide && side !== 'form'}
        noValidate
        onSubmit={(event) => event.preventDefault()}
      >
        {file ? (
          <NoticeBar
            intent="info"
            message={t.fill.fromFile(file.name)}
            actions={[{ label: t.fill.backToForm, run: () => change({ file: undefined }) }]}
          />
        ) : form.list ? (
          <Question {...asked} field={form} answer={answer} />
        ) : (
          <Questions {...asked} field={form} answer={answer as GroupAnswer} />
        )}
        {!file && !form.list && form.fields.length === 0 && <p className="hint">{t.fill.noQuestions}</p>}
        <button
          type="button"
          className="link"
          onClick={() => chooseFile(DATA_FILES, (chosen) => change({ file: chosen }))}
        >
          {file ? t.fill.otherFile : t.fill.useFile}
        </button>
      </form>
      <section className="view result" aria-label={t.tabs.preview} hidden={!wide && side !== 'preview'}>
        <Result filling={filling} />
      </section>
      <footer>
        <Problems filling={filling} />
        {refusal && <NoticeBar intent="error" message={refusal} />}
        <div className="row wrap">
          {onOpen && (
            <Button appearance="primary" disabledFocusable={delivering} onClick={() => void deliver(type, onOpen)}>
              {t.fill.open}
            </Button>
          )}
          <Button
            appearance={onOpen ? 'secondary' : 'primary'}
            disabledFocusable={delivering}
            onClick={() => void deliver(type, download)}
          >
            {t.fill.download(t.preview.downloads[format])}
          </Button>
          {isPublished && (
            <Button disabledFocusable={delivering} onClick={() => void deliver('pdf', download)}>
              {t.fill.download('PDF')}
            </Button>
          )}
          {onClose && <Button onClick={onClose}>{t.common.close}</Button>}
          {delivering && <Spinner size="extra-tiny" delay={300} aria-label={t.preview.busy} />}
        </div>
      </footer>
    </div>
  );
}
