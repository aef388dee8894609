// What the way a key is used says about its values. It stands in for the samples where they say nothing.
import type { ModelName } from '../../bindings/models/models';
import type { Json } from '../../diagnostics/json';
import { type Path, pathText } from '../../transform/calculations/home';
import { functionsOf } from '../../transform/functions';
import { type Parameter, parameterAt } from '../../transform/functions/record';
import type { Node, NodeOf } from '../../transform/syntax/tree';
import type { DataFlow, PathUse, Step } from './data-flow';

export interface Expectation {
  /** `perhaps`: a list is made of it, which it may also owe to a list around it. */
  readonly list?: 'surely' | 'perhaps';
  readonly value?: ModelName | 'number' | 'date';
  /** It is shown times 100, with a per cent sign. */
  readonly isShare?: boolean;
  /** It is looked up in this column of a data source. */
  readonly source?: { readonly name: string; readonly column: string };
  /** A value that it is compared with. */
  readonly example?: Json;
  /** It is matched with another key. */
  readonly isJoined?: boolean;
}

type Note = (node: Node, expectation: Expectation) => void;

const DATE_FORMAT = /dd|MM|yy|^[dD]$/;
/** Parameters that take numbers although their types allow more. */
const NUMBER_PARAMETERS: readonly string[] = ['sum numbers', 'avg numbers', 'to_chart value', 'or_zero value'];
/** These say less about a value than any other use. */
const VAGUE: readonly Expectation['value'][] = [undefined, 'condition', 'text'];

function formatted(format: string): Expectation {
  if (DATE_FORMAT.test(format)) return { value: 'date' };
  const unquoted = format.replace(/"[^"]*"|'[^']*'|\\./g, '');
  return { value: 'number', isShare: /^P\d*$|%/i.test(unquoted) || undefined };
}

/** As `a.b` is, which is a list only if `b` is. */
function isPlainPath(node: Node): boolean {
  if (node.kind === 'chain') return isPlainPath(node.left) && isPlainPath(node.right);
  return ['field', 'current', 'root', 'index'].includes(node.kind);
}

function takenBy(call: string, { name, types }: Parameter): Expectation['value'] {
  if (NUMBER_PARAMETERS.includes(`${call} ${name}`) || types.join() === 'number') return 'number';
  return types[0] === 'datetime' ? 'date' : undefined;
}

function noteCall({ name, args, custom }: NodeOf<'call'>, note: Note): void {
  const [first, second, third] = args;
  if (custom || !first) return;
  if (name.text === 'lookup') for (const key of args.slice(1)) note(key, { isJoined: true });
  if (name.text === 'datasource' && first.kind === 'literal' && second?.kind === 'literal' && third)
    note(third, { source: { name: String(first.value), column: String(second.value) } });
  if (name.text === 'if') note(first, { value: 'condition' });
  if (name.text === 'format' && second?.kind === 'literal') note(first, formatted(String(second.value)));
  args.forEach((argument, index) => {
    const parameter = parameterAt(functionsOf(false).get(name.text)?.parameters ?? [], index);
    if (parameter?.types[0] === 'array' && isPlainPath(argument)) note(argument, { list: 'surely' });
    if (parameter) note(argument, { value: takenBy(name.text, parameter) });
  });
}

function noteComparison({ comparator, left, right }: NodeOf<'compare'>, note: Note): void {
  const literal = right.kind === 'literal' ? right.value : undefined;
  const isOrdering = comparator !== '==' && comparator !== '!=';
  if (typeof literal === 'number' || (isOrdering && literal === undefined))
    for (const side of [left, right]) note(side, { value: 'number' });
  if (comparator !== '==') return;
  if (literal !== undefined) note(left, { example: literal });
  else for (const side of [left, right]) note(side, { isJoined: true });
}

function noteNode(node: Node, note: Note): void {
  if (node.kind === 'call') noteCall(node, note);
  if (node.kind === 'not') note(node.operand, { value: 'condition' });
  if (node.kind === 'arithmetic') for (const side of [node.left, node.right]) note(side, { value: 'number' });
  if (node.kind === 'chain' && ['index', 'slice', 'flatten'].includes(node.right.kind) && isPlainPath(node.left))
    note(node.left, { list: 'surely' });
  if (node.kind === 'projection' && isPlainPath(node.source)) note(node.source, { list: 'surely' });
  if (node.kind === 'projection' && node.condition) note(node.condition, { value: 'condition' });
  if (node.kind === 'compare') noteComparison(node, note);
}

/** By `pathText` of the input's keys. */
export class Expectations {
  private readonly byPath = new Map<string, Expectation>();

  constructor(private readonly flow: DataFlow) {
    flow.follow((step) => this.noteStep(step));
    for (const use of flow.uses) this.noteUse(use);
  }

  at(path: Path): Expectation {
    return this.byPath.get(pathText(path)) ?? {};
  }

  private noteStep({ node, calculation, valuesOf }: Step): void {
    noteNode(node, (child, expectation) => {
      const paths = valuesOf(child);
      if (calculation) this.noteResult(paths, expectation);
      else for (const path of paths) this.note(path, expectation);
    });
  }

  private noteUse({ binding, parameter, path }: PathUse): void {
    const { flow } = this;
    const noteAt = (length: number, expectation: Expectation): void =>
      this.noteResult(flow.graph.originsOf(flow.namesOf(path.slice(0, length))), expectation);
    path.forEach((step, index) => typeof step !== 'string' && noteAt(index, { list: 'surely' }));
    const { Format: format } = binding.options;
    if (parameter.model === 'list') noteAt(path.length, { list: 'surely' });
    else if (parameter.name === 'key' && parameter.model === 'text' && format) noteAt(path.length, formatted(format));
    else if (parameter.model !== 'object') noteAt(path.length, { value: parameter.model });
  }

  /** The first of the paths is the one that was read, and the others are where calculations took it from. */
  private noteResult(paths: readonly Path[], expectation: Expectation): void {
    for (const path of paths) {
      for (const input of this.flow.inputsAt(path)) {
        const isMoved = pathText(input) !== pathText(paths[0]!);
        this.note(input, expectation.list && isMoved ? { list: 'perhaps' } : expectation);
      }
    }
  }

  private note(path: Path, { list, value, example, isJoined, isShare, source }: Expectation): void {
    const known = this.at(path);
    this.byPath.set(pathText(path), {
      list: known.list === 'surely' ? known.list : (list ?? known.list),
      value:
        VAGUE.includes(known.value) && (value !== 'condition' || !known.value) ? (value ?? known.value) : known.value,
      example: known.example ?? example,
      isJoined: known.isJoined ?? isJoined,
      isShare: known.isShare ?? isShare,
      source: known.source ?? source,
    });
  }
}
