import { AddRegular } from '@fluentui/react-icons/svg/add';
import { DeleteRegular } from '@fluentui/react-icons/svg/delete';
import { WindowNewRegular } from '@fluentui/react-icons/svg/window-new';
import { type ReactElement, useMemo } from 'react';
import { freeName } from '../../state/project-store';
import { useField, useStore } from '../../state/store';
import { t } from '../../text';
import { useWorkbench } from '../context';
import { IconButton } from '../parts/icon-button';
import { Choice } from '../parts/inputs';
import { Editor } from '../parts/lazy-editor';
import { ProblemList } from '../parts/problem-list';
import { CursorHelp, useCursorHelp } from './cursor-help';
import { FunctionEditor } from './function-editor';
import { Result } from './result';

function TransformEditor(): ReactElement {
  const bench = useWorkbench();
  const { project, evaluation, view } = bench;
  const source = useField(project, 'transform');
  const reveal = useField(view, 'reveal');
  const { diagnostics: all, shown, stale } = useStore(evaluation);
  const diagnostics = useMemo(() => all.filter(({ location }) => location.calculation === undefined), [all]);
  const [help, onCursor] = useCursorHelp();
  const own = useMemo(() => diagnostics.filter(({ location }) => !location.function), [diagnostics]);
  return (
    <>
      <Editor
        label={t.tabs.transform}
        placeholder={t.transform.placeholder}
        value={source}
        onChange={(transform) => project.update({ transform })}
        complete={(text, offset) => evaluation.guarded('complete', text, offset).catch(() => undefined)}
        {...{ onCursor, reveal, diagnostics: own }}
      />
      <CursorHelp {...help} />
      <div className="outcome">
        {diagnostics.length > 0 && (
          <ProblemList
            problems={diagnostics}
            onGo={(problem) => bench.reveal(problem)}
            onMend={(problem) => bench.mendText(problem)}
          />
        )}
        <Result shown={shown} stale={stale} />
      </div>
    </>
  );
}

/** `onDetach` opens the editors in a larger window, where the host has one. */
export function TransformView({ onDetach }: { readonly onDetach?: () => void }): ReactElement {
  const bench = useWorkbench();
  const { project, view } = bench;
  const functions = useField(project, 'functions');
  const editing = useField(view, 'editing');
  const names = Object.keys(functions);
  const name = names.find((each) => each === editing);
  const definition = name === undefined ? undefined : functions[name];

  const edit = (next: string | undefined): void => view.update({ editing: next, reveal: undefined });
  const add = (): void => {
    const added = freeName(t.transform.firstFunction, names, '');
    project.putFunction(added, { parameters: ['value'], body: '#value' });
    edit(added);
  };
  const remove = (): void => project.removeFunction(name!);
  return (
    <div className="view transform">
      <div className="row">
        <Choice
          label={t.transform.shown}
          options={[['', t.tabs.transform], ...names.map((each) => [each, `#${each}()`] as const)]}
          value={name ?? ''}
          onChange={edit}
        />
        {definition && <IconButton label={t.transform.deleteFunction} icon={<DeleteRegular />} onClick={remove} />}
        <IconButton label={t.transform.newFunction} icon={<AddRegular />} onClick={add} />
        {onDetach && <IconButton label={t.transform.detach} icon={<WindowNewRegular />} onClick={onDetach} />}
      </div>
      {definition ? (
        <FunctionEditor key={names.indexOf(name!)} name={name!} definition={definition} />
      ) : (
        <TransformEditor />
      )}
    </div>
  );
}
