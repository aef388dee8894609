import { tokenize } from '../../transform/syntax/lexer';
import { respelled } from '../../transform/syntax/spelling';
import type { Project } from '../project/project';

type Logic = Required<Pick<Project, 'transform' | 'functions' | 'calculations'>>;

/** Gives a custom function another name, in its definition and in every call of it. */
export function renameFunction({ transform, functions, calculations }: Logic, old: string, name: string): Logic {
  const withNewCalls = (text: string): string => {
    const tokens = tokenize(text, false);
    const calls = tokens.filter(
      ({ kind, value }, index) => kind === 'custom' && value === old && tokens[index + 1]!.kind === '(',
    );
    return respelled(text, calls, () => `#${name}`);
  };
  const definitions = Object.entries(functions).map(
    ([own, each]) => [own === old ? name : own, { ...each, body: withNewCalls(each.body) }] as const,
  );
  return {
    transform: withNewCalls(transform),
    functions: Object.fromEntries(definitions),
    calculations: calculations.map((each) => ({ ...each, expression: withNewCalls(each.expression) })),
  };
}
