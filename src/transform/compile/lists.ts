import type { Evaluate, Scope } from '../runtime/run';
import { Held, hold, isList, isTrue, opened, type List, type Value } from '../runtime/values';
import { completed, stalling } from '../runtime/world';
import { nodesOf, type NodeOf } from '../syntax/tree';
import type { Compiler } from './compiler';
import { isSteady } from './independence';
import { compileJoin } from './joins';

export function compileIndex({ index }: NodeOf<'index'>, { program }: Compiler): Evaluate {
  const read = (list: Value): Value => (isList(list) ? (list.at(index) ?? null) : null);
  if (!program.tracksParents) return read;
  return (current) => (current instanceof Held ? hold(read(current.value), current.parent) : read(current));
}

export function compileSlice(node: NodeOf<'slice'>, compiler: Compiler): Evaluate {
  const { from, to, step } = node;
  if (step === 0) return compiler.reject({ at: node, code: 'invalid-value', cause: "A slice's step cannot be 0." });
  return compiler.once((current) => {
    const list = opened(current);
    if (!isList(list)) return null;
    if (step === 1) return list.slice(from, to);
    const [lowest, highest] = step > 0 ? [0, list.length] : [-1, list.length - 1];
    const within = (index: number): number =>
      Math.min(highest, Math.max(lowest, index < 0 ? index + list.length : index));
    const first = from === undefined ? (step > 0 ? lowest : highest) : within(from);
    const stop = to === undefined ? (step > 0 ? highest : lowest) : within(to);
    const sliced: Value[] = [];
    for (let index = first; step > 0 ? index < stop : index > stop; index += step) sliced.push(list[index]!);
    return sliced;
  });
}

export function compileFlatten(compiler: Compiler): Evaluate {
  const { tracksParents } = compiler.program;
  return compiler.once((current, { run }) => {
    const outer = opened(current);
    if (!isList(outer)) return null;
    const list = tracksParents ? outer.map((element) => (holdsList(element) ? opened(element) : element)) : outer;
    run.allowList(list.reduce<number>((size, element) => size + (isList(element) ? element.length : 1), 0));
    const flat: Value[] = [];
    for (const element of list) {
      if (!isList(element)) flat.push(element);
      else for (const inner of element) flat.push(inner);
    }
    return flat;
  });
}

const holdsList = (value: Value): boolean => value instanceof Held && isList(value.value);

export function compileProjection(node: NodeOf<'projection'>, compiler: Compiler): Evaluate {
  const { waits } = compiler.program;
  const source = compiler.elements(node.source);
  const perElement = (evaluate: Evaluate | undefined): Evaluate | undefined =>
    evaluate && waits ? stalling(evaluate) : evaluate;
  if (node.condition) compiler.tested.add(node.condition);
  const condition = perElement(compiler.looping(() => node.condition && compiler.plain(node.condition)));
  const body = perElement(compiler.looping(() => node.body && compiler.compile(node.body)));
  const narrow = node.condition && compiler.remembers && !waits ? compileJoin(node.condition, compiler) : undefined;
  const conditionSteps = node.condition ? nodesOf(node.condition).length : 1;
  const bodySteps = node.body ? nodesOf(node.body).length : 0;

  const walk = (whole: List, scope: Scope): Value => {
    const list = narrow ? narrow(whole, scope) : whole;
    scope.run.spend(list.length * conditionSteps);
    const results: Value[] = [];
    for (let index = 0; index < list.length; index++) {
      let element = list[index] ?? null;
      if (condition !== undefined && !isTrue(condition(element, scope))) continue;
      if (body !== undefined) {
        scope.run.spend(bodySteps);
        element = body(element, scope);
      }
      if (element !== null) results.push(element);
    }
    return results;
  };
  const complete = waits ? completed((list, scope) => walk(list as List, scope)) : walk;
  const project = isSteady(node.condition) && isSteady(node.body) ? compiler.once(complete) : complete;
  return (current, scope) => {
    const list = source(current, scope);
    return isList(list) ? project(list, scope) : null;
  };
}
