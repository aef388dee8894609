import { didYouMean, nearest } from '../../diagnostics/suggest';
import type { Evaluate, SourceExtent, Run } from '../runtime/run';
import { hold, isFields, isList, unheld, type Fields, type List } from '../runtime/values';
import type { Mistake } from '../syntax/mistake';
import { keyExpression, textExpression } from '../syntax/spelling';
import type { NodeOf } from '../syntax/tree';
import type { Compiler } from './compiler';

/** A place where the transform reads a key. */
export interface KeyUse extends SourceExtent {
  readonly at: NodeOf<'field'>;
  readonly operand: boolean;
  readonly tolerant: boolean;
}

export function compileField(node: NodeOf<'field'>, compiler: Compiler, operand: boolean): Evaluate {
  const { program, source } = compiler;
  const tolerant = source.calculation ? compiler.guards(node) : compiler.tolerance > 0;
  const slot = program.keyUses.push({ source, at: node, operand, tolerant }) - 1;
  // V8 looks a property up faster by a string that has served as a key.
  const key = Object.keys({ [node.name]: null })[0]!;
  const inherited = key in Object.prototype;
  const read: Evaluate = (current, scope) => {
    const { run } = scope;
    if (!isFields(current)) {
      if (run.rootFields && current === run.root) return read(run.rootFields, scope);
      if (isList(current) && run.quiet === 0) run.lacking[slot] ??= current;
      return null;
    }
    const value = inherited && !Object.hasOwn(current, key) ? undefined : current[key];
    if (value === undefined) {
      if (run.quiet === 0) run.lacking[slot] ??= current;
      return null;
    }
    run.found[slot] = 1;
    return value;
  };
  return program.tracksParents ? (current, scope) => hold(read(unheld(current), scope), current) : read;
}

export function compileValues({ program }: Compiler): Evaluate {
  if (!program.tracksParents) return (current) => (isFields(current) ? Object.values(current) : null);
  return (current) => {
    const fields = unheld(current);
    return isFields(fields) ? Object.values(fields).map((value) => hold(value, current)) : null;
  };
}

/** `$` gives a copy, since the object itself is still growing and could come to hold itself. */
export function compileBuilt({ key }: NodeOf<'built'>, compiler: Compiler): Evaluate {
  const { program, source, defined } = compiler;
  if (!key) return (_, { building }) => (building ? { ...building.fields } : null);
  const name = key.text;
  // A custom function sees the objects of its caller, which are not known here.
  if (source.function === undefined && !defined.some((keys) => keys.includes(name))) {
    const near = nearest(name, defined.flat());
    const advice = didYouMean(near) || " To read the data's root, write @@.";
    const cause = `$ reads the keys made earlier in this object or one around it, and "${name}" is not one.${advice}`;
    program.report(source, {
      at: key,
      code: 'unknown-key',
      severity: 'warning',
      cause,
      fix: near && keyExpression(near),
    });
  }
  return (_, scope) => {
    for (let building = scope.building; building; building = building.outer) {
      const { fields } = building;
      if (Object.hasOwn(fields, name)) return program.tracksParents ? hold(fields[name], { ...fields }) : fields[name]!;
    }
    return null;
  };
}

const withoutDigits = (name: string): string => name.replace(/\d/g, '');

function slipOf({ at, source, operand, tolerant }: KeyUse, fields: Fields): Pick<Mistake, 'cause' | 'fix'> | undefined {
  const { name } = at;
  const absent = `There is no key "${name}" here.`;
  if (!at.quoted && /^(true|false)$/i.test(name)) {
    const fix = `\`${name.toLowerCase()}\``;
    return { cause: `${absent} For the value, write ${fix}.`, fix };
  }
  if (tolerant) return undefined;
  // `phone2` beside `phone1` is an optional key, not a slip.
  const others = Object.keys(fields).filter((key) => withoutDigits(key) !== withoutDigits(name));
  const near = nearest(name, others);
  if (near !== undefined) return { cause: absent + didYouMean(near), fix: keyExpression(near) };
  // A calculation has no use for a key that is never there: its total would be 0 with nothing said.
  if (source.calculation) return { cause: absent };
  if (!at.quoted || !operand) return undefined;
  const fix = textExpression(name);
  return { cause: `${absent} Double quotes name a key; for text, write ${fix}.`, fix };
}

function slipInList({ at: { name }, tolerant }: KeyUse, list: List): Pick<Mistake, 'cause'> | undefined {
  const first = unheld(list[0] ?? null);
  if (tolerant || !isFields(first) || !Object.hasOwn(first, name)) return undefined;
  const key = keyExpression(name);
  return {
    cause: `"${name}" is read from a list, but lies in its items. Write [*].${key} for all, or [0].${key} for the first.`,
  };
}

/** Warns of each key that was looked for, never found, and has a likely correction. */
export function reportSlips(uses: readonly KeyUse[], run: Run): void {
  run.lacking.forEach((holder, slot) => {
    if (!holder || run.found[slot]) return;
    const slip = isList(holder) ? slipInList(uses[slot]!, holder) : slipOf(uses[slot]!, holder);
    if (slip) run.report(uses[slot]!, { code: 'unknown-key', severity: 'warning', ...slip });
  });
}
