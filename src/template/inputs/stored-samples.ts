// Real exports are large and confidential, and samples travel with the file. These are the forms that a sample can take there.
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { treeOf } from '../../transform/calculations/home';
import { nodesOf } from '../../transform/syntax/tree';
import { glimpse } from '../authoring/glimpse';
import type { Project } from '../project/project';
import { wordsOf } from './input-fields';
import { isColourName, MODEL_EXAMPLES } from './model-examples';

export const KEPT_ROWS = 20;

/** The first rows of each list, and any later one that is the first to have a value for a key. */
export function firstRows(value: Json): Json {
  if (isObject(value)) return mapValues(value, firstRows);
  if (!isArray(value)) return value;
  const seen = new Set<string>();
  const kept = value.filter((item, index) => {
    const before = seen.size;
    if (isObject(item)) for (const name in item) if (item[name] !== null) seen.add(name);
    return index < KEPT_ROWS || seen.size > before;
  });
  return kept.map(firstRows);
}

export function mapValues(object: object, change: (value: Json, name: string) => Json): Json {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value ?? null, name)]));
}

function plainValues(value: Json | undefined): Json[] {
  if (value === undefined) return [];
  return value !== null && typeof value === 'object' ? Object.values(value).flatMap(plainValues) : [value];
}

/** The values that the template itself names. They stand in the file anyway, and its conditions and lookups need them. */
function namedValues({
  transform = '',
  functions = {},
  calculations = [],
  dataSources,
  inputs = [],
}: Project): Set<Json> {
  const sources = [
    transform,
    ...Object.values(functions).map(({ body }) => body.replace(/^\s*\{(.*)\}\s*$/s, '[$&, $1]')),
    ...calculations.map(({ expression }) => expression),
  ];
  const literals = sources.flatMap((source) =>
    nodesOf(treeOf(source)).flatMap((node) => (node.kind === 'literal' ? [node.value] : [])),
  );
  return new Set(plainValues([literals, dataSources ?? {}, inputs.map(({ choices = [] }) => choices)]));
}

const TEXT_DATE = /^\d{1,2}([./-])\d{1,2}\1\d{2,4}$/;
/** Texts that say how something looks or whether it shows, and nothing about anyone. */
const HARMLESS = /^(|#[\da-f]{3,8}|accent\d|true|false|yes|no|portrait|landscape)$/i;

/** Gives equal values equal stand-ins, so that groups and lookups still meet. No stand-in is worked out from its value. */
class StandIns {
  private readonly made = new Map<Json, Json>();
  private readonly counts = new Map<string, number>();
  private lastDigit = 1;

  constructor(private readonly named: ReadonlySet<Json>) {}

  of(value: Json, name: string): Json {
    if (isArray(value)) return value.map((item) => this.of(item, name));
    if (isObject(value)) return mapValues(value, (inner, key) => this.of(inner, key));
    if (value === null || typeof value === 'boolean' || value === 0 || this.named.has(value)) return value;
    if (!this.made.has(value)) this.made.set(value, this.invent(value, name));
    return this.made.get(value) ?? null;
  }

  private invent(value: string | number, name: string): Json {
    if (typeof value === 'number') return Number(this.withOtherDigits(value.toFixed(Number.isInteger(value) ? 0 : 2)));
    if (HARMLESS.test(value)) return value;
    const { kind } = glimpse(value);
    if (kind === 'picture' || /\.(png|jpe?g|gif|svg)(\?|$)/i.test(value)) return MODEL_EXAMPLES.image!;
    if (kind === 'document') return null;
    if (isColourName(name)) return MODEL_EXAMPLES.color!;
    if (/^(https?:|mailto:|tel:|www\.)/i.test(value)) return MODEL_EXAMPLES.link!;

    const words = wordsOf(name);
    const count = (this.counts.get(words) ?? 0) + 1;
    this.counts.set(words, count);
    if (/^\S+@\S+$/.test(value)) return `address${count}@example.com`;
    const month = String(((count - 1) % 12) + 1).padStart(2, '0');
    if (kind === 'date') return `2026-${month}-${10 + (count % 18)}${value.length > 10 ? 'T12:00:00' : ''}`;
    const separator = TEXT_DATE.exec(value)?.[1];
    if (separator) return [month, month, 2026].join(separator);
    return /\p{L}/u.test(value) ? `${words} ${count}` : this.withOtherDigits(value);
  }

  /** A leading zero stays, so that a fraction stays one. */
  private withOtherDigits(text: string): string {
    return text.replace(/\d/g, (digit, at: number) => {
      if (digit === '0' && !/\d/.test(text.slice(0, at))) return digit;
      this.lastDigit = (this.lastDigit * 48_271) % 2_147_483_647;
      return String((this.lastDigit % 9) + 1);
    });
  }
}

/** The first rows, with the same keys and types and other values. Numbers keep their sign and their count of digits. */
export function madeUp(data: Json, project: Project): Json {
  return new StandIns(namedValues(project)).of(firstRows(data), 'item');
}

/** The project as it goes into the file. */
export function withStoredSamples(project: Project): Project {
  const { storing = 'all', samples = [], origins } = project;
  if (storing === 'all') return project;
  const change = (data: Json): Json => (storing === 'made-up' ? madeUp(data, project) : firstRows(data));
  return {
    ...project,
    samples: storing === 'nothing' ? [] : samples.map(({ name, data }) => ({ name, data: change(data) })),
    sample: storing === 'nothing' ? undefined : project.sample,
    origins: origins?.filter(({ kind }) => kind !== 'sample'),
  };
}
