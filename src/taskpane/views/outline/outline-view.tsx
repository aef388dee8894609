import { Button } from '@fluentui/react-components';
import { type ReactElement, useMemo, useState } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import { listPlaceholders } from '../../../compat/slidepack/placeholders';
import { t } from '../../text';
import { useMap, useSession } from '../context';
import { EmptyState } from '../parts/empty-state';
import { lazyView } from '../parts/lazy-view';
import { ProblemList } from '../parts/problem-list';
import { useProblems } from '../use-problems';
import { BindingList } from './binding-list';
import { PlaceholderList } from './placeholder-list';
import { RenameDialog } from './rename-dialog';
import { useLiveValues } from './use-live-values';

const InputList = lazyView(() => import(/* webpackChunkName: "inputs" */ '../inputs/input-list'));

export function OutlineView(): ReactElement {
  const session = useSession();
  const { view } = session;
  const { bindings, targets } = useMap();
  const placeholders = useMemo(() => (bindings.length > 0 ? [] : listPlaceholders(targets)), [bindings, targets]);
  const problems = useProblems();
  const values = useLiveValues();
  const [renaming, setRenaming] = useState<FoundBinding>();

  return (
    <div className="view outline">
      {problems.length > 0 && (
        <details open>
          <summary>{t.problems.count(problems.length)}</summary>
          <ProblemList problems={problems} onGo={(each) => session.goTo(each)} onMend={(each) => session.mend(each)} />
        </details>
      )}
      {placeholders.length > 0 ? (
        <PlaceholderList placeholders={placeholders} />
      ) : bindings.length === 0 ? (
        <EmptyState title={t.outline.empty} hint={t.outline.emptyHint}>
          <Button onClick={() => view.update({ tab: 'bind' })}>{t.outline.start}</Button>
        </EmptyState>
      ) : (
        <>
          <details open>
            <summary>{t.outline.count(bindings.length)}</summary>
            <BindingList values={values} onRename={setRenaming} />
          </details>
          <InputList />
        </>
      )}
      {renaming && <RenameDialog binding={renaming} onClose={() => setRenaming(undefined)} />}
    </div>
  );
}
