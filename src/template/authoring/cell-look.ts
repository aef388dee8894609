/** What the text in a table's old cells tells of the values that belong there. */

export type CellKind = 'empty' | 'number' | 'date' | 'text';

interface NumberLook {
  readonly value: number;
  readonly before: string;
  readonly after: string;
  readonly decimals: number;
  readonly grouped: boolean;
}

const NUMBER =
  /^([-−(]?)\s*((?:[A-Z]{0,3}\p{Sc}|[A-Z]{3}|kr\.?)\s?)?([-−]?)(\d(?:[\d.,'’\s]*\d)?)(\s?(?:%|\p{Sc}|[A-Z]{3}|kr\.?))?\)?$/u;
const MONTH = '(?:January|February|March|April|May|June|July|August|September|October|November|December)';
const SHORT_MONTH = '(?:Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
/** With slashes, the order of day and month cannot be told, so the culture's own is used. */
const DATES: readonly (readonly [RegExp, string])[] = [
  [/^\d{4}-\d\d-\d\d$/, 'yyyy-MM-dd'],
  [/^\d\d?\.\d\d?\.\d{4}$/, 'dd.MM.yyyy'],
  [/^(1[3-9]|[23]\d)\/\d\d?\/\d{4}$/, 'dd/MM/yyyy'],
  [/^\d\d?\/\d\d?\/\d\d(\d\d)?$/, 'd'],
  [new RegExp(`^\\d\\d? ${SHORT_MONTH} \\d{4}$`), 'd MMM yyyy'],
  [new RegExp(`^${SHORT_MONTH} \\d\\d?, \\d{4}$`), 'MMM d, yyyy'],
  [new RegExp(`^\\d\\d? ${MONTH} \\d{4}$`), 'd MMMM yyyy'],
  [new RegExp(`^${MONTH} \\d\\d?, \\d{4}$`), 'MMMM d, yyyy'],
  [new RegExp(`^${SHORT_MONTH} \\d{4}$`), 'MMM yyyy'],
  [new RegExp(`^${MONTH} \\d{4}$`), 'MMMM yyyy'],
];

/** The last mark parts the decimals, unless it is one of several alike or a comma before just three digits. */
export function readNumber(text: string): NumberLook | undefined {
  const [, sign, before = '', minus, digits, after = ''] = NUMBER.exec(text.trim()) ?? [];
  if (digits === undefined || (before && after)) return undefined;
  const marks = digits.replace(/\d/g, '');
  const last = marks.at(-1) ?? '';
  const tail = /\d*$/.exec(digits)![0];
  const isGroup =
    marks.indexOf(last) < marks.length - 1 || (marks === ',' && tail.length === 3 && !digits.startsWith('0'));
  const decimals = /[.,]/.test(last) && !isGroup ? tail.length : 0;
  const size = Number(digits.replace(/\D/g, '')) / 10 ** decimals;
  return { value: sign || minus ? -size : size, before, after, decimals, grouped: marks.length > Number(decimals > 0) };
}

const datePattern = (text: string): string | undefined => DATES.find(([look]) => look.test(text.trim()))?.[1];

export function kindOf(text: string): CellKind {
  if (/^[\s\-–—]*$/.test(text)) return 'empty';
  return datePattern(text) ? 'date' : readNumber(text) ? 'number' : 'text';
}

/** The kind that most of the filled cells have. */
export function commonKind(texts: readonly string[]): CellKind {
  const kinds = texts.map(kindOf).filter((kind) => kind !== 'empty');
  const count = (kind: CellKind): number => kinds.filter((each) => each === kind).length;
  return (['text', 'number', 'date'] as const).toSorted((a, b) => count(b) - count(a)).find(count) ?? 'empty';
}

const literal = (text: string): string => (/^[\p{Sc}\s]*$/u.test(text) ? text : `"${text}"`);

function numberFormat(all: readonly NumberLook[], values: readonly number[], culture: string): string {
  // Accountants put a currency's sign on the first amount alone, but a lone percentage is another kind of number.
  const percentages = all.filter(({ after }) => after.trim() === '%');
  const looks = percentages.length * 2 < all.length ? all.filter((look) => !percentages.includes(look)) : all;
  const { before, after } = looks.find((look) => look.before || look.after) ?? looks[0]!;
  const decimals = Math.max(...looks.map((look) => look.decimals));
  const fraction = decimals > 0 ? `.${'0'.repeat(decimals)}` : '';
  if (after.trim() === '%')
    return values.every((value) => Math.abs(value) <= 1.5) ? `P${decimals}` : `0${fraction}"${after}"`;
  if (before === '$' && culture === 'en-US') return `C${decimals}`;
  if (before || after) return `${literal(before)}#,0${fraction}${literal(after)}`;
  const isUngrouped = !looks.some(({ grouped }) => grouped) && looks.some(({ value }) => Math.abs(value) >= 1000);
  if (decimals > 0) return `${isUngrouped ? 'F' : 'N'}${decimals}`;
  return looks.some(({ grouped }) => grouped) ? 'N0' : '';
}

/** A Field without a format shows a decimal point, which is wrong where the culture writes a comma. */
function localDecimals(values: readonly string[], culture: string): string {
  const decimals = Math.max(0, ...values.map((value) => /\.(\d+)$/.exec(value)?.[1]!.length ?? 0));
  return decimals > 0 && hasDecimalComma(culture) ? `N${Math.min(Math.max(decimals, 2), 4)}` : '';
}

export function hasDecimalComma(culture = 'en-US'): boolean {
  try {
    return (0.5).toLocaleString(culture).includes(',');
  } catch {
    return false;
  }
}

/** The Field's format that makes new values look like the old cells. Empty when they need none, or it cannot be told. */
export function formatLike(old: readonly string[], kind: string, values: readonly string[], culture = 'en-US'): string {
  if (kind !== commonKind(old)) return kind === 'number' ? localDecimals(values, culture) : '';
  if (kind === 'date') {
    const patterns = old.flatMap((text) => datePattern(text) ?? []);
    return patterns.find((pattern) => pattern !== 'd') ?? 'd';
  }
  return kind === 'number'
    ? numberFormat(
        old.flatMap((text) => readNumber(text) ?? []),
        values.map(Number),
        culture,
      )
    : '';
}

export const isCheckBox = (text: string): boolean => /^[☐☑☒]$/.test(text.trim());
