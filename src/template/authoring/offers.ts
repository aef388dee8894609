import { isArray, isObject, type Json, type JsonObject } from '../../diagnostics/json';
import type { CalculationGraph } from '../../transform/calculations/graph';
import { type Path, pathText } from '../../transform/calculations/home';
import { textExpression } from '../../transform/syntax/spelling';
import type { ListOffer, Offer, Palette, ValueKind } from '../recipes/palette';
import { hasDecimalComma } from './cell-look';
import { glimpse } from './glimpse';

/** Rows whose keys are gathered, and rows whose values are. */
const LOOKED_AT = { keys: 200, values: 20_000 };
const MOST_CHOICES = 60;
const MOST_OFFERS = 500;
const DEEPEST = 3;
const KINDS: readonly string[] = ['number', 'date', 'boolean', 'picture'] satisfies ValueKind[];
// prettier-ignore
const YES_AND_NO = [
  ['Yes', 'No'], ['Y', 'N'], ['True', 'False'], ['Ja', 'Nein'], ['Ja', 'Nej'], ['Ja', 'Nei'], ['Ja', 'Nee'], ['J', 'N'],
  ['Wahr', 'Falsch'], ['Oui', 'Non'], ['Sí', 'No'], ['Sì', 'No'], ['Si', 'No'], ['Sim', 'Não'], ['Tak', 'Nie'], ['1', '0'],
] as const;

/** The word for yes, where the texts say nothing but yes and no. */
export function yesAmong(texts: readonly string[]): string | undefined {
  const said = texts.map((text) => text.trim().toLowerCase());
  const fits = (pair: readonly string[]): boolean =>
    said.every((text) => pair.some((word) => word.toLowerCase() === text));
  return texts.length > 0 ? YES_AND_NO.find(fits)?.[0] : undefined;
}

/** What the objects hold at a path, with the items of each list on the way. */
export function valuesAt(starts: readonly Json[], path: Path, most = Infinity): Json[] {
  const found: Json[] = [];
  const visit = (value: Json | undefined, depth: number): void => {
    if (value === undefined || found.length >= most) return;
    if (isArray(value)) for (const item of value) visit(item, depth);
    else if (depth === path.length) found.push(value);
    else if (isObject(value) && Object.hasOwn(value, path[depth]!)) visit(value[path[depth]!], depth + 1);
  };
  visit(starts, 0);
  return found;
}

/** The paths of the plain values and of the lists of rows in some objects, through the objects that they hold. */
export function pathsIn(objects: readonly Json[]): { plain: Path[]; lists: Path[] } {
  const found = new Map<string, { path: Path; holds: 'nothing' | 'plain' | 'rows' | 'other' }>();
  const visit = (object: JsonObject, start: Path): void => {
    for (const [name, value] of Object.entries(object)) {
      const path = [...start, name];
      const id = path.join('\0');
      if (found.size >= MOST_OFFERS && !found.has(id)) return;
      const holds = isArray(value)
        ? isObject(value[0])
          ? 'rows'
          : 'other'
        : isObject(value)
          ? 'other'
          : value === null
            ? 'nothing'
            : 'plain';
      if (holds === 'rows' || (found.get(id)?.holds ?? 'nothing') === 'nothing') found.set(id, { path, holds });
      if (isObject(value) && path.length < DEEPEST && glimpse(value).kind !== 'chart') visit(value, path);
    }
  };
  for (const object of objects.slice(0, LOOKED_AT.keys)) if (isObject(object)) visit(object, []);
  const holding = (...kinds: string[]): Path[] =>
    [...found.values()].filter(({ holds }) => kinds.includes(holds)).map(({ path }) => path);
  return { plain: holding('plain', 'nothing'), lists: holding('rows') };
}

function offerOf(objects: readonly Json[], path: Path, prefix = ''): Offer {
  const values = valuesAt(objects, path, LOOKED_AT.values).filter((value) => value !== null && value !== '');
  const value = glimpse(values[0] ?? null);
  const kind = (KINDS.includes(value.kind) ? value.kind : 'text') as ValueKind;
  const distinct = new Set(values);
  const texts = kind === 'text' ? [...distinct].slice(0, MOST_CHOICES).map(String) : [];
  const dates = kind === 'date' ? valuesAt(objects, path).filter((each) => typeof each === 'string') : [];
  return {
    ref: prefix + pathText(path),
    label: path.join('.'),
    kind,
    value,
    choices: texts,
    repeats: distinct.size < values.length,
    yes: yesAmong(texts),
    latest: dates.length > 0 ? dates.reduce((latest, date) => (date > latest ? date : latest)).slice(0, 10) : undefined,
  };
}

const knownColumns = new WeakMap<object, readonly Offer[]>();

/** Data never changes, so the columns of a list that comes again are known already. */
function columnsIn(holders: readonly Json[], path: Path): readonly Offer[] {
  const only =
    holders.length === 1 ? path.reduce<Json>((value, name) => (value as JsonObject)[name]!, holders[0]!) : undefined;
  const known = isArray(only) && knownColumns.get(only);
  if (known) return known;
  const rows = isArray(only) ? only : valuesAt(holders, path);
  const columns = pathsIn(rows).plain.map((column) => offerOf(rows, column));
  if (isArray(only)) knownColumns.set(only, columns);
  return columns;
}

/** Gives a later offer of the same name the name of where it lies. */
function addTo<Named extends { label: string }>(offers: Named[], offer: Named, place: string): void {
  offers.push(
    offers.some(({ label }) => label === offer.label) ? { ...offer, label: `${offer.label} (${place})` } : offer,
  );
}

interface Setting {
  readonly graph: CalculationGraph;
  readonly dataSources: Readonly<Record<string, readonly Json[]>>;
  readonly culture: string | undefined;
}

/** What a calculation in `home` can read. `own` is its name, if it is in the data already. */
export function paletteOf(
  root: JsonObject,
  home: Path,
  own: string | undefined,
  { graph, dataSources, culture }: Setting,
): Palette {
  const values: Offer[] = [];
  const lists: ListOffer[] = [];
  const isOwn = (path: Path): boolean =>
    own !== undefined && pathText(path.slice(0, home.length + 1)) === pathText([...home, own]);
  for (let depth = home.length; depth >= 0; depth--) {
    const level = home.slice(0, depth);
    const steps = home.length - depth;
    const prefix = steps === 0 ? '' : depth === 0 ? '@@.' : `${'parent('.repeat(steps)}@${')'.repeat(steps)}.`;
    const place = level.at(-1) ?? 'all data';
    const objects = valuesAt([root], level, LOOKED_AT.values);
    const paths = pathsIn(objects);
    for (const path of paths.plain)
      if (!isOwn([...level, ...path])) addTo(values, offerOf(objects, path, prefix), place);
    for (const path of paths.lists) {
      const whole = [...level, ...path];
      if (isOwn(whole)) continue;
      const columns = columnsIn(objects, path).filter(({ label }) => !isOwn([...whole, label]));
      addTo(
        lists,
        {
          ref: prefix + pathText(path),
          label: path.join('.'),
          columns,
          whole: depth > 0 ? wholeOf(root, whole, graph) : undefined,
        },
        place,
      );
    }
  }
  const sources = Object.entries(dataSources).map(([name, rows]) => ({
    ref: textExpression(name),
    label: name,
    columns: columnsIn([rows], []),
  }));
  const taken = new Set(
    valuesAt([root], home, LOOKED_AT.keys).flatMap((object) => (isObject(object) ? Object.keys(object) : [])),
  );
  if (own !== undefined) taken.delete(own);
  const rootValues = pathsIn([root])
    .plain.filter((path) => !isOwn(path))
    .map((path) => offerOf([root], path, '@@.'));
  return { values, rootValues, lists, sources, taken: [...taken], decimalComma: hasDecimalComma(culture) };
}

/** The expression for all the rows that a nested list is part of: the list that was grouped, or that list in every item. */
function wholeOf(root: JsonObject, path: Path, graph: CalculationGraph): string {
  const origin = graph.originsOf(path).reduce((shortest, each) => (each.length < shortest.length ? each : shortest));
  const isNested = origin
    .slice(0, -1)
    .some((_, index) =>
      valuesAt([root], origin.slice(0, index), 1).some((holder) => isObject(holder) && isArray(holder[origin[index]!])),
    );
  return isNested ? `(@@.${inText(root, origin).replaceAll('[*]', '[]')})` : `@@.${pathText(origin)}`;
}

/** A path as the `in` of a calculation writes it: `orders[*].lines[*]`. */
export function inText(root: JsonObject, path: Path): string {
  const steps = path.map((name, index) => {
    const holders = valuesAt([root], path.slice(0, index), LOOKED_AT.keys);
    const isSingle = holders.some((holder) => isObject(holder) && isObject(holder[name]));
    return pathText([name]) + (isSingle ? '' : '[*]');
  });
  return steps.join('.');
}

/** The paths of all the lists of rows, each before those in its rows. */
export function listsIn(root: JsonObject, start: Path = []): Path[] {
  if (start.length > DEEPEST) return [];
  const { lists } = pathsIn(valuesAt([root], start, LOOKED_AT.keys));
  return lists.flatMap((path) => [[...start, ...path], ...listsIn(root, [...start, ...path])]);
}
