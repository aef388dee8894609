import { Button, Spinner } from '@fluentui/react-components';
import { type FormEvent, type ReactElement, useCallback, useEffect, useState } from 'react';
import { type Connection, storeConnection, storedConnection } from '../../backend/connection';
import { bytesOf, chooseFile, fileDrop, stemOf, TEMPLATE_FILES } from '../../files';
import { type Filler, localFiller, publishedFiller } from '../../fill/filler';
import { FillingStore } from '../../fill/filling-store';
import { t } from '../../text';
import { documentWorker } from '../../workers/clients';
import { messageOf } from '../../workers/protocol';
import { KeyFields } from '../parts/key-fields';
import { NoticeBar } from '../parts/notice-bar';
import { FillView } from './fill-view';

const query = new URLSearchParams(location.search);
const templateId = query.get('template');
/** The address cannot name another server, or a link could lead a colleague's key there. */
const address = new URL('.', location.href).href.replace(/\/$/, '');
const engine = documentWorker();

const published = (connection: Connection): Promise<Filler> =>
  publishedFiller(connection, templateId!, query.get('stage'));

function KeyForm({ onKey }: { onKey(key: string, remember: boolean): void }): ReactElement {
  const [key, setKey] = useState('');
  const [remember, setRemember] = useState(false);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onKey(key.trim(), remember);
  };
  return (
    <form className="key-form" onSubmit={submit}>
      <KeyFields hint={t.fill.keyHint} value={key} remember={remember} onChange={setKey} onRemember={setRemember} />
      <Button appearance="primary" type="submit">
        {t.fill.openForm}
      </Button>
    </form>
  );
}

/** The page for colleagues: the form of the published template that its address names, or else of a file. */
export function FillApp(): ReactElement {
  const [filling, setFilling] = useState<FillingStore>();
  const [failure, setFailure] = useState<string>();
  const start = useCallback((opening: Promise<Filler>): void => {
    const begin = (filler: Filler): void => {
      document.title = filler.name;
      setFilling(new FillingStore(filler, engine));
    };
    opening.then(begin, (error: unknown) => setFailure(messageOf(error)));
  }, []);
  useEffect(() => {
    const stored = storedConnection();
    if (templateId) start(published(stored?.address === address ? stored : { address, key: '' }));
  }, [start]);

  if (filling) {
    return (
      <main className="fill-page">
        <FillView filling={filling} />
      </main>
    );
  }
  const openFile = async (file: File): Promise<void> =>
    start(localFiller(engine, stemOf(file.name), await bytesOf(file)));
  const tryKey = async (key: string, remember: boolean): Promise<Filler> => {
    const filler = await published({ address, key });
    storeConnection({ address, key }, remember);
    return filler;
  };
  return (
    <main className="welcome" {...fileDrop(openFile)}>
      <div>
        <img src="assets/icon.svg" alt="" width={56} height={56} />
        <h1>{t.fill.title}</h1>
        <p>{templateId ?? t.fill.pitch}</p>
        {failure && <NoticeBar intent="warning" message={failure} />}
        {!templateId ? (
          <Button appearance="primary" size="large" onClick={() => chooseFile(TEMPLATE_FILES, openFile)}>
            {t.fill.openTemplate}
          </Button>
        ) : failure ? (
          <KeyForm onKey={(key, remember) => start(tryKey(key, remember))} />
        ) : (
          <Spinner size="small" aria-label={t.fill.opening} />
        )}
      </div>
    </main>
  );
}
