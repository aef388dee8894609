import { customParameters } from '../compile/program';
import { functionsOf } from '../functions';
import { parameterLabel, type FunctionRecord } from '../functions/record';
import type { TransformOptions } from '../options';
import { tokenize, type Token } from '../syntax/lexer';
import type { SignatureHelp } from './types';

type Callable = Pick<FunctionRecord, 'name' | 'parameters' | 'help'>;

/** Custom functions first, named with their `#`. */
export function callables({ functions = {}, standard = false }: TransformOptions): Callable[] {
  const custom = Object.entries(standard ? {} : functions).map(([name, definition]) => ({
    name: `#${name}`,
    parameters: customParameters(definition),
    help: /^\s*\/\/\s*(.*)/.exec(definition.body)?.[1] ?? 'A custom function of this template.',
  }));
  return [...custom, ...functionsOf(standard).values()];
}

/** Works on tokens, since a call that is being typed has no end yet. */
export function signatureAt(source: string, offset: number, options: TransformOptions = {}): SignatureHelp | undefined {
  const tokens = tokenize(source, options.standard ?? false).filter(
    ({ kind, end }) => kind !== 'comment' && end <= offset,
  );
  const open: { name?: Token; commas: number }[] = [];
  tokens.forEach(({ kind }, index) => {
    const before = tokens[index - 1];
    const isCall = kind === '(' && (before?.kind === 'name' || before?.kind === 'custom');
    if (['(', '[', '[?', '{'].includes(kind)) open.push({ name: isCall ? before : undefined, commas: 0 });
    else if ([')', ']', '}'].includes(kind)) open.pop();
    else if (kind === ',' && open.length > 0) open.at(-1)!.commas++;
  });
  const { name, commas = 0 } = open.findLast((bracket) => bracket.name) ?? {};
  const callable = name && callables(options).find((each) => each.name === source.slice(name.start, name.end));
  if (!callable) return undefined;
  const { parameters, help } = callable;
  const active = Math.max(0, Math.min(commas, parameters.length - 1));
  return {
    start: name.start,
    end: name.end,
    name: callable.name,
    parameters: parameters.map(parameterLabel),
    active,
    help,
  };
}
