// The keys that a template reads, as a tree. The schema, the form and made-up samples are all made from it.
import { ROWS } from '../../bindings/listed-root';
import type { ModelName } from '../../bindings/models/models';
import { ITEM } from '../../bindings/scope';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { type Path, pathText } from '../../transform/calculations/home';
import { glimpse } from '../authoring/glimpse';
import type { InputSetting } from '../project/project';
import type { DataFlow } from './data-flow';
import { type Expectation, Expectations } from './expectations';
import type { InputKey } from './input-keys';
import { MODEL_EXAMPLES } from './model-examples';
import { type JsonType, SampleShape, shapeOf } from './sample-shape';

/** `nested` is a list of lists, which a form cannot ask for. */
export type FieldKind =
  'group' | 'text' | 'long-text' | 'number' | 'percent' | 'date' | 'yes-no' | 'picture' | 'document' | 'nested';

export interface InputField extends InputSetting {
  readonly isList: boolean;
  /** Of the value, or of a list's items. */
  readonly kind: FieldKind;
  /** What the samples hold there, but for null. Empty where they say nothing. */
  readonly types: readonly JsonType[];
  readonly itemTypes: readonly JsonType[];
  /** What a binding that is given the value itself takes. */
  readonly model?: ModelName;
  /** A value that the template compares it with. */
  readonly example?: Json;
  /** The values that a data source has for it. */
  readonly known?: readonly (string | number)[];
  /** The template matches it with another key. */
  readonly isJoined?: boolean;
  /** The default that stands in for it, where the transform passes it on. */
  readonly fallback?: Json;
  readonly fields: readonly InputField[];
}

interface Branch {
  whole: boolean;
  readonly keys: Map<string, Branch>;
}

const MOST_CHOICES = 300;
const LONGEST_LINE = 80;
const DAY = /^\d{4}-\d\d-\d\d$/;
const EXPECTED_KINDS: Partial<Record<NonNullable<Expectation['value']>, FieldKind>> = {
  number: 'number',
  date: 'date',
  condition: 'yes-no',
  image: 'picture',
  document: 'document',
  html: 'long-text',
};

const newBranch = (): Branch => ({ whole: false, keys: new Map() });

function treeOf(keys: readonly InputKey[]): Branch {
  const root = newBranch();
  for (const { path, whole } of keys) {
    let branch = root;
    for (const name of path) branch = branch.keys.get(name) ?? branch.keys.set(name, newBranch()).get(name)!;
    branch.whole ||= whole;
  }
  return root;
}

const knownTypes = (types: Iterable<JsonType> = []): JsonType[] => [...types].filter((type) => type !== 'null');

function kindOf(example: SampleShape['example'], expected: Expectation['value']): FieldKind {
  const expectedKind = expected && EXPECTED_KINDS[expected];
  if (example === undefined || expectedKind === 'picture' || expectedKind === 'document') return expectedKind ?? 'text';
  if (typeof example !== 'string') return typeof example === 'number' ? 'number' : 'yes-no';
  const { kind } = glimpse(example);
  if (kind === 'picture' || kind === 'document') return kind;
  if (DAY.test(example)) return 'date';
  return example.length > LONGEST_LINE || example.includes('\n') ? 'long-text' : 'text';
}

/** Where the samples say nothing of a chart or the like, its model says which keys it has. */
function shapeOfModel(model: ModelName | undefined): SampleShape | undefined {
  const example = model && MODEL_EXAMPLES[model];
  if (!isObject(example)) return undefined;
  const shape = new SampleShape();
  shape.add(example);
  return shape;
}

function fallbacksIn(flow: DataFlow, value: Json | undefined, path: Path): [string, Json][] {
  if (isObject(value)) return Object.keys(value).flatMap((name) => fallbacksIn(flow, value[name], [...path, name]));
  return value === undefined ? [] : flow.inputsAt(path).map((input) => [pathText(input), value]);
}

class FieldMaker {
  private readonly fallbacks: ReadonlyMap<string, Json>;
  private readonly expectations: Expectations;
  private readonly settings: ReadonlyMap<string, InputSetting>;

  constructor(private readonly flow: DataFlow) {
    this.fallbacks = new Map(fallbacksIn(flow, flow.project.defaults, []));
    this.expectations = new Expectations(flow);
    this.settings = new Map(flow.project.inputs?.map((setting) => [pathText(setting.path), setting]));
  }

  expectsList(path: Path): boolean {
    return this.expectations.at(path).list !== undefined;
  }

  fieldAt(path: Path, branch: Branch, sampled: SampleShape | undefined, isInList: boolean): InputField {
    const { list, value, example, isJoined, isShare, source } = this.expectations.at(path);
    const model = value === 'number' || value === 'date' ? undefined : value;
    const types = knownTypes(sampled?.types);
    const itemTypes = knownTypes(sampled?.itemTypes);
    const shape = types.length > 0 ? sampled : shapeOfModel(model);
    // In a repeat over plain values, `item` is the value and no key.
    const isPlainList = branch.keys.size === 1 && branch.keys.has(ITEM) && !!list && !sampled?.keys.has(ITEM);
    const hasKeys = branch.keys.size > 0 && !isPlainList;
    const mayBeList = list === 'surely' || (list === 'perhaps' && (!isInList || hasKeys));
    const isList = types.length > 0 ? types.includes('array') : mayBeList;

    const valueKind = kindOf(
      shape?.example,
      value ?? (isPlainList ? this.expectations.at([...path, ITEM]).value : undefined),
    );
    const fields = isPlainList ? [] : this.fieldsIn(path, branch, shape, isInList || isList);
    const isGroup = fields.length > 0 || (isList ? itemTypes : types).includes('object');
    const kind = itemTypes.includes('array')
      ? 'nested'
      : isGroup
        ? 'group'
        : isShare && valueKind === 'number'
          ? 'percent'
          : valueKind;
    const id = pathText(path);
    return {
      known: source && this.valuesIn(source),
      ...this.settings.get(id),
      fallback: this.fallbacks.get(id),
      path,
      isList,
      kind,
      types,
      itemTypes,
      model,
      example,
      isJoined,
      fields,
    };
  }

  private valuesIn({ name, column }: NonNullable<Expectation['source']>): (string | number)[] | undefined {
    const values = this.flow.project.dataSources?.[name]?.map((row) => (isObject(row) ? row[column] : undefined)) ?? [];
    const plain = [...new Set(values)].filter((value) => typeof value === 'string' || typeof value === 'number');
    return plain.length > 0 && plain.length <= MOST_CHOICES ? plain : undefined;
  }

  /** In the author's order, and else in that of the samples. */
  private fieldsIn(path: Path, branch: Branch, shape: SampleShape | undefined, isInList: boolean): InputField[] {
    const sampled = [...(shape?.keys.keys() ?? [])].filter((name) => branch.whole || branch.keys.has(name));
    const names = [...new Set([...sampled, ...branch.keys.keys()])];
    const fields = names.map((name) => {
      const own = branch.keys.get(name) ?? newBranch();
      const inner = { keys: own.keys, whole: own.whole || branch.whole };
      return this.fieldAt([...path, name], inner, shape?.keys.get(name), isInList);
    });
    return fields.sort((a, b) => (a.order ?? names.length) - (b.order ?? names.length));
  }
}

/** The field of the data as a whole. Where the data is a list, its path is `rows`. */
export function inputFields(flow: DataFlow, keys: readonly InputKey[]): InputField {
  const { samples = [] } = flow.project;
  const maker = new FieldMaker(flow);
  const root = treeOf(keys);
  const shape = shapeOf(samples);
  const given = samples.filter(({ data }) => isArray(data) || (isObject(data) && Object.keys(data).length > 0));
  const isList = given.length > 0 ? given.every(({ data }) => isArray(data)) : flow.takesList || maker.expectsList([]);
  if (!isList) return { ...maker.fieldAt([], root, shape, false), kind: 'group' };
  const rows = root.keys.get(ROWS) ?? root;
  const list = { keys: rows.keys, whole: rows.whole || root.whole };
  return { ...maker.fieldAt([ROWS], list, shape.keys.get(ROWS), true), isList };
}

/** `unitPrice` as "Unit price". */
export function wordsOf(name: string): string {
  const words = name.replace(/(?<=\p{Ll})\p{Lu}/gu, (capital) => ` ${capital.toLowerCase()}`).replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
