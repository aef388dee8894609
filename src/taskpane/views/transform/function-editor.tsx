import { Input } from '@fluentui/react-components';
import { type ReactElement, useCallback, useMemo, useState } from 'react';
import { renameFunction } from '../../../template/authoring/rename-function';
import type { Completion } from '../../../transform/editor';
import type { CustomFunction } from '../../../transform/options';
import type { Completer } from '../../editor/transform-language';
import { useField } from '../../state/store';
import { t } from '../../text';
import type { Outcome } from '../../workers/data-service';
import { useAnswer, useWorkbench } from '../context';
import { Labelled, SettledInput } from '../parts/inputs';
import { Editor } from '../parts/lazy-editor';
import { ProblemList } from '../parts/problem-list';
import { Result } from './result';

/** Until the author types a call, the function is tried on each of these, and the first that suits it is shown. */
const TRIAL_VALUES = ["'text'", '1234.5', "'2026-03-31'", '[1, 2, 3]', '@'];
const NAME = /^[A-Za-z_]\w*$/;

/** A custom function: its name, parameters and body, and a call to try it with. */
export function FunctionEditor({
  name,
  definition,
}: {
  readonly name: string;
  readonly definition: CustomFunction;
}): ReactElement {
  const bench = useWorkbench();
  const { project, evaluation, view } = bench;
  const reveal = useField(view, 'reveal');
  const { parameters, body } = definition;
  const [typedCall, setTypedCall] = useState<string>();
  const tried = useAnswer(
    useCallback(async () => {
      await evaluation.settled();
      const callWith = (value: string): string =>
        `#${name}(${definition.parameters.map((each) => (each.startsWith('&') ? '&@' : value)).join(', ')})`;
      const calls = typedCall === undefined ? TRIAL_VALUES.map(callWith) : [typedCall];
      if (!definition.body.trim()) return { call: calls[0]! };
      const trials: { call: string; outcome?: Outcome }[] = [];
      for (const call of calls) {
        const outcome = await evaluation.guarded('attempt', call);
        if (outcome.diagnostics.length === 0) return { call, outcome };
        trials.push({ call, outcome });
      }
      return trials[0]!;
    }, [evaluation, name, typedCall, definition]),
  );
  const call = typedCall ?? tried?.call ?? '';
  const outcome = tried?.outcome;
  const own = useMemo(() => outcome?.diagnostics.filter(({ location }) => location.function === name), [outcome, name]);

  const rename = (typed: string): void => {
    const next = typed.trim().replace(/^#/, '');
    if (!NAME.test(next)) throw new Error(t.transform.badName(typed));
    if (next !== name && Object.hasOwn(project.state.functions, next)) throw new Error(t.common.nameTaken(next));
    project.update(renameFunction(project.state, name, next));
    view.update({ editing: next });
  };
  const setParameters = (typed: string): void => {
    const names = typed
      .replaceAll('#', '')
      .split(/[\s,]+/)
      .filter(Boolean);
    const bad = names.find((each) => !NAME.test(each.replace(/^&/, '')));
    if (bad) throw new Error(t.transform.badName(bad));
    project.putFunction(name, { body, parameters: names });
  };
  const complete: Completer = async (source, offset) => {
    const found = await evaluation.guarded('complete', source, offset);
    const variables = parameters.map((each): Completion => {
      const label = `#${each.replace('&', '')}`;
      return { kind: 'variable', label, insert: label, detail: '' };
    });
    return found && { ...found, items: [...variables, ...found.items] };
  };

  return (
    <>
      <Labelled label={t.common.name}>
        <SettledInput value={name} onChange={(typed) => void bench.attempt(() => rename(typed))} />
      </Labelled>
      <Labelled label={t.transform.parameters}>
        <SettledInput
          value={parameters.join(', ')}
          onChange={(typed) => void bench.attempt(() => setParameters(typed))}
        />
      </Labelled>
      <Editor
        label={t.transform.body}
        placeholder={t.transform.bodyPlaceholder}
        value={body}
        onChange={(typed) => project.putFunction(name, { parameters, body: typed })}
        complete={complete}
        diagnostics={own}
        reveal={reveal}
      />
      <Labelled label={t.transform.tryIt}>
        <Input className="mono" size="small" value={call} onChange={(_, { value }) => setTypedCall(value)} />
      </Labelled>
      {outcome && outcome.diagnostics.length > 0 && (
        <ProblemList
          problems={outcome.diagnostics}
          onGo={(problem) => problem.location.function && bench.reveal(problem)}
        />
      )}
      <Result shown={outcome?.shown ?? ''} />
    </>
  );
}
