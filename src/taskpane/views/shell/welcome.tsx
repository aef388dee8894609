import { Button, Spinner } from '@fluentui/react-components';
import { DocumentTextRegular } from '@fluentui/react-icons/svg/document-text';
import { ImageRegular } from '@fluentui/react-icons/svg/image';
import { SlideTextRegular } from '@fluentui/react-icons/svg/slide-text';
import { TableRegular } from '@fluentui/react-icons/svg/table';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { chooseFile, DESIGN_FILES, fileDrop, TEMPLATE_FILES } from '../../files';
import type { KeptWork } from '../../state/kept-work';
import { t } from '../../text';
import { messageOf } from '../../workers/protocol';
import { NoticeBar } from '../parts/notice-bar';
import type LibraryDialog from '../publish/library-dialog';
import { KeptWorkList } from './kept-work-list';
import { useKeptFocus } from './use-keyboard';

const loadLibrary = (): Promise<{ default: typeof LibraryDialog }> =>
  import(/* webpackChunkName: "library" */ '../publish/library-dialog');

const EXAMPLES = [
  { name: 'monthly-sales', format: 'pptx', Icon: SlideTextRegular },
  { name: 'quarterly-review', format: 'pptx', Icon: SlideTextRegular },
  { name: 'invoice', format: 'docx', Icon: DocumentTextRegular },
  { name: 'budget', format: 'xlsx', Icon: TableRegular },
  { name: 'social-card', format: 'pptx', Icon: ImageRegular },
] as const;

async function example({ name, format }: (typeof EXAMPLES)[number]): Promise<File> {
  const response = await fetch(`examples/${name}/template.${format}`);
  if (!response.ok) throw new Error(t.welcome.noExample);
  return new File([await response.blob()], `${name}.${format}`);
}

/** Fluent hides the page from screen readers behind a dialog, and leaves it so when its last control goes with that. */
const revealPage = (): void => document.getElementById('root')!.removeAttribute('aria-hidden');

interface WelcomeProps {
  readonly onOpen: (file: File) => Promise<void>;
  readonly onResume: (kept: KeptWork) => Promise<void>;
}

/** The first screen in a plain browser. What its handlers throw is shown here. */
export function Welcome({ onOpen, onResume }: WelcomeProps): ReactElement {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const [library, setLibrary] = useState<{ default: typeof LibraryDialog }>();
  const root = useRef<HTMLElement>(null);
  useKeptFocus(root);
  useEffect(() => {
    revealPage();
    return revealPage;
  }, [library]);
  const attempt = async (action: () => Promise<void>): Promise<void> => {
    setBusy(true);
    setFailure(undefined);
    try {
      await action();
    } catch (error) {
      setFailure(messageOf(error));
    }
    setBusy(false);
  };
  const open = (file: File | Promise<File>): Promise<void> => attempt(async () => onOpen(await file));
  return (
    <main className="welcome" ref={root} {...fileDrop(open)}>
      <div>
        <img src="assets/icon.svg" alt="" width={56} height={56} />
        <h1>{t.app.name}</h1>
        <p>{t.welcome.pitch}</p>
        <Button
          appearance="primary"
          size="large"
          icon={busy ? <Spinner size="tiny" /> : undefined}
          disabledFocusable={busy}
          onClick={() => chooseFile(`${TEMPLATE_FILES},${DESIGN_FILES}`, open)}
        >
          {t.welcome.open}
        </Button>
        <p className="hint">{t.welcome.stays}</p>
        <Button disabledFocusable={busy} onClick={() => void attempt(async () => setLibrary(await loadLibrary()))}>
          {t.library.menu}
        </Button>
        {library && <library.default onOpen={onOpen} onClose={() => setLibrary(undefined)} />}
        {failure && <NoticeBar intent="error" message={failure} />}
        <KeptWorkList {...{ busy, attempt, onResume }} />
        <h2>{t.welcome.examples}</h2>
        {EXAMPLES.map((each) => (
          <button
            key={each.name}
            className={`example ${each.format}`}
            disabled={busy}
            onClick={() => void open(example(each))}
          >
            <each.Icon />
            <span>
              <strong>{t.welcome.titles[each.name]}</strong> <small>{t.welcome.about[each.name]}</small>
            </span>
          </button>
        ))}
      </div>
    </main>
  );
}
