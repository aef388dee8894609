import { Button } from '@fluentui/react-components';
import { ArrowClockwiseRegular } from '@fluentui/react-icons/svg/arrow-clockwise';
import { ArrowRedoRegular } from '@fluentui/react-icons/svg/arrow-redo';
import { ArrowUndoRegular } from '@fluentui/react-icons/svg/arrow-undo';
import { MoreHorizontalRegular } from '@fluentui/react-icons/svg/more-horizontal';
import type { ReactElement } from 'react';
import { hasErrors } from '../../../diagnostics/diagnostic';
import { useField, useStore } from '../../state/store';
import { t } from '../../text';
import { useMap, useSession } from '../context';
import { ActionMenu } from '../parts/action-menu';
import { IconButton } from '../parts/icon-button';
import { IntentIcon } from '../parts/notice-bar';
import { useProblems } from '../use-problems';

/** `onClose` leaves a file in the browser for another. */
export function StatusBar({ onClose }: { readonly onClose?: () => void }): ReactElement {
  const session = useSession();
  const { host, view, saving, backend } = session;
  const status = useField(saving, 'status');
  const { undos, redos } = useStore(session.history);
  const connection = useField(backend, 'connection');
  const tagged = useMap().bindings.some((binding) => binding.tagged);
  const problems = useProblems();

  return (
    <footer className="status row">
      {host.office ? (
        <span role="status" title={t.saving.hint}>
          {t.saving.states[status]}
        </span>
      ) : (
        <Button
          size="small"
          appearance={status === 'unsaved' ? 'primary' : 'secondary'}
          onClick={() => void session.attempt(() => session.saveCopy())}
        >
          {t.saving.saveCopy}
        </Button>
      )}
      {problems.length > 0 && (
        <Button
          className="problem-count"
          size="small"
          appearance="subtle"
          icon={<IntentIcon intent={hasErrors(problems) ? 'error' : 'warning'} />}
          onClick={() => view.update({ tab: 'outline' })}
        >
          {t.problems.count(problems.length)}
        </Button>
      )}
      <span className="grow file-name">{!host.office && host.name}</span>
      <IconButton
        label={t.app.undo}
        icon={<ArrowUndoRegular />}
        disabledFocusable={undos.length === 0}
        onClick={() => void session.undo()}
      />
      <IconButton
        label={t.app.redo}
        icon={<ArrowRedoRegular />}
        disabledFocusable={redos.length === 0}
        onClick={() => void session.redo()}
      />
      <IconButton
        label={t.app.refresh}
        icon={<ArrowClockwiseRegular />}
        onClick={() => void session.attempt(() => session.refresh())}
      />
      <ActionMenu
        actions={[
          { label: t.fill.menu, run: () => view.update({ dialog: 'fill' }) },
          { label: t.publish.menu, run: () => view.update({ dialog: 'publish' }) },
          { label: t.library.menu, run: () => view.update({ dialog: 'library' }) },
          {
            label: connection ? t.backend.change : t.backend.connectMore,
            run: () => view.update({ dialog: 'connect' }),
          },
          tagged && { label: t.office.openBoundCopy, run: () => session.attempt(() => session.openBoundCopy()) },
          onClose && { label: t.app.closeFile, run: onClose },
        ]}
      >
        <IconButton label={t.app.menu} icon={<MoreHorizontalRegular />} />
      </ActionMenu>
    </footer>
  );
}
