import { didYouMean, nearest } from '../../diagnostics/suggest';
import { equal } from '../runtime/deep';
import { isLongList } from '../runtime/memory';
import { RowIndex } from '../runtime/row-index';
import { Failure } from '../runtime/run';
import { describe, isBlank, isFields, isNumberAndItsText, type List, type Value } from '../runtime/values';
import { ELEMENTS, example, expression, takes, type Call, type Expression, type FunctionRecord } from './record';

function positionIn({ run }: Call, index: RowIndex, value: Value): number | undefined {
  const candidates = index.candidates(value);
  const found = candidates.findIndex((position) => equal(index.keys[position]!, value, run));
  run.spend(found < 0 ? candidates.length : found);
  return candidates[found];
}

function lookUp(call: Call, list: List, key: Expression, value: Value): Value {
  if (isBlank(value)) return null;
  const { run, site } = call;
  const indexes = site && isLongList(list) ? run.memory(site, () => new WeakMap<List, RowIndex>()) : undefined;
  const keysOf = (): List => list.map((row) => key(row));
  const index = indexes?.get(list) ?? new RowIndex(keysOf(), run);
  indexes?.set(list, index);
  const position = positionIn(call, index, value);
  if (position !== undefined) return list[position]!;
  const near = index.keys[index.candidates(value)[0] ?? -1];
  if (near !== undefined && isNumberAndItsText(near, value))
    call.warn(
      'invalid-type',
      `The lookup of ${describe(value)} does not find ${describe(near)}. Give both columns the same type.`,
    );
  return null;
}

interface ColumnIndex {
  /** The rows that have the column. */
  readonly rows: List;
  readonly index: RowIndex;
}

function lookUpInSource(call: Call, name: string, column: string, value: Value): Value {
  const { run, warn } = call;
  const sources = run.options.dataSources ?? {};
  if (!Object.hasOwn(sources, name)) {
    const advice = didYouMean(nearest(name, Object.keys(sources)));
    throw new Failure('invalid-value', `There is no data source "${name}".${advice}`, 0);
  }
  const source = sources[name]!;
  const columns = run.memory(source, () => new Map<string, ColumnIndex>());
  if (!columns.has(column)) {
    const rows = source.filter((row) => isFields(row) && Object.hasOwn(row, column));
    const keys = rows.map((row) => Reflect.get(row as object, column) as Value);
    run.spend(source.length);
    columns.set(column, { rows, index: new RowIndex(keys, run) });
  }
  const { rows, index } = columns.get(column)!;
  if (rows.length === 0 && isFields(source[0])) {
    const advice = didYouMean(nearest(column, Object.keys(source[0])));
    warn('unknown-key', `datasource: "${name}" has no column "${column}".${advice}`);
  }
  return rows[positionIn(call, index, value) ?? -1] ?? null;
}

export const LOOKUP_FUNCTION: FunctionRecord = {
  name: 'lookup',
  parameters: [ELEMENTS, expression('key'), takes('value')],
  help: 'The first row whose key has this value, or null. A blank value finds nothing.',
  examples: [
    example("lookup(@, &id, 'B').price", 7, [
      { id: 'A', price: 5 },
      { id: 'B', price: 7 },
    ]),
  ],
  body: lookUp,
};

export const DATA_SOURCE_FUNCTION: FunctionRecord = {
  name: 'datasource',
  parameters: [takes('name', 'string'), takes('column', 'string'), takes('value')],
  help: "The first row of one of the template's data sources that has this value in this column, or null.",
  examples: [
    example("datasource('Currencies', 'code', 'DKK').culture", 'da-DK', undefined, {
      dataSources: { Currencies: [{ code: 'DKK', culture: 'da-DK' }] },
    }),
  ],
  body: lookUpInSource,
};
