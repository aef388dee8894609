import type { Json } from '../../diagnostics/json';
import type { TransformOptions } from '../options';
import { released, toJson } from '../runtime/deep';
import type { Node } from '../syntax/tree';
import { observe, pathTo, type Observer } from './observe';
import type { Range, ValueAtCursor } from './types';

/** On a key that an object defines, its value. On a step of a path, the path up to there. */
function subjectAt(root: Node, offset: number): { node: Node; range: Range } | undefined {
  const [inner, outer] = pathTo(root, offset, offset).reverse();
  if (!inner) return undefined;
  const entry = inner.kind === 'object' && inner.entries.find(({ key }) => key.start <= offset && offset <= key.end);
  if (entry) return { node: entry.value, range: entry.key };
  const node =
    inner.kind === 'reference' ? inner.operand : outer?.kind === 'chain' && outer.right === inner ? outer : inner;
  return { node, range: node };
}

export function valueAt(
  source: string,
  offset: number,
  data: unknown,
  options: TransformOptions = {},
): ValueAtCursor | undefined {
  let range: Range | undefined;
  let value: Json | undefined;
  let count = 0;
  const observer: Observer = (_, result, { run }) => {
    if (count++ === 0) value = toJson(released(result, run), run);
  };
  observe(source, data, options, (root) => {
    const subject = subjectAt(root, offset);
    range = subject?.range;
    return new Map(subject && [[subject.node, observer]]);
  });
  return range && value !== undefined ? { start: range.start, end: range.end, value, count } : undefined;
}
