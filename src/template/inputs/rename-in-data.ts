// Carries new names of the input's keys into what the project says about the input: samples, settings and choices.
import { ROWS } from '../../bindings/listed-root';
import type { ReadingChoices, TableChoices } from '../../data/options';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import type { Path } from '../../transform/calculations/home';
import { respelledName } from '../documents/batch';
import type { DocumentSettings, InputSetting } from '../project/project';
import { nameAfter, type Renaming } from './rename-everywhere';

/** An object that has the new name already keeps both keys. */
export function renameInData(
  data: Json,
  renamings: readonly Renaming[],
  path: Path = isArray(data) ? [ROWS] : [],
): Json {
  if (isArray(data)) return data.map((item) => renameInData(item, renamings, path));
  if (!isObject(data)) return data;
  const entries = Object.entries(data).map(([old, value]) => {
    const name = nameAfter(renamings, [...path, old]);
    return [Object.hasOwn(data, name) ? old : name, renameInData(value ?? null, renamings, [...path, old])];
  });
  return Object.fromEntries(entries);
}

export function renameInSettings(settings: readonly InputSetting[], renamings: readonly Renaming[]): InputSetting[] {
  return settings.map((setting) => ({
    ...setting,
    path: setting.path.map((_, index) => nameAfter(renamings, setting.path.slice(0, index + 1))),
  }));
}

function renameColumns(choices: TableChoices, columnAfter: (old: string) => string): TableChoices {
  const { types, leaveOut } = choices;
  return {
    ...choices,
    types: types && Object.fromEntries(Object.entries(types).map(([old, type]) => [columnAfter(old), type])),
    leaveOut: leaveOut?.map((rule) => ({ ...rule, column: columnAfter(rule.column) })),
  };
}

/** A table's columns stand under `rows` or under its sheet's name, and a record's labels may stand at the root. */
export function renameInChoices(choices: ReadingChoices, renamings: readonly Renaming[]): ReadingChoices {
  const own = renamings.filter(({ made, path }) => !made && path.length <= 2);
  const columnAfter = (old: string): string => own.find(({ path }) => path.at(-1) === old)?.name ?? old;
  const sheets = Object.entries(choices.sheets ?? {}).map(([sheet, table]) => [
    nameAfter(renamings, [sheet]),
    renameColumns(table, (old) => nameAfter(renamings, [sheet, old])),
  ]);
  return { ...renameColumns(choices, columnAfter), sheets: choices.sheets && Object.fromEntries(sheets) };
}

/** For a sample of a template that makes several documents. The renamings name the keys of one record. */
export function renameInTable(table: Json, { each }: DocumentSettings, renamings: readonly Renaming[]): Json {
  const inRows = renamings.map((renaming) =>
    each === 'group' && renaming.path[0] === ROWS ? renaming : { ...renaming, path: [ROWS, ...renaming.path] },
  );
  if (!isObject(table)) return renameInData(table, inRows);
  const sheets = Object.entries(table).map(([sheet, rows]) => [sheet, renameInData(rows ?? null, inRows, [ROWS])]);
  return Object.fromEntries(sheets);
}

export function renameInDocuments(documents: DocumentSettings, renamings: readonly Renaming[]): DocumentSettings {
  const keyAfter = (key: string): string => nameAfter(renamings, [nameAfter(renamings, [key], true)]);
  const { by, name } = documents;
  return { ...documents, by: by?.map(keyAfter), name: name && respelledName(name, keyAfter) };
}
