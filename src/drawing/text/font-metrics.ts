import table from './font-widths.json';

export interface Font {
  readonly family: string;
  /** In points. */
  readonly size: number;
  readonly bold: boolean;
  readonly capitals?: boolean;
  /** In points, between letters. */
  readonly spacing?: number;
}

type Measured = keyof typeof table.fonts;

/** Families without a table of their own: the one that they are most like, and how much wider they run. */
const LIKENESSES: readonly (readonly [RegExp, Measured, number])[] = [
  [/narrow|condensed/, 'arial', 0.82],
  [/^(calibri|carlito|candara|corbel)/, 'calibri', 1],
  [/^(cambria|caladea)/, 'cambria', 1],
  [/^(times|tinos|liberation serif|garamond)/, 'times new roman', 1],
  [/^(georgia|palatino|book antiqua|constantia)|(?<!sans.)serif/, 'times new roman', 1.1],
  [/^(arial black|verdana|dejavu|montserrat)/, 'arial', 1.15],
  [/^(century gothic|open sans|noto sans|poppins|inter)/, 'arial', 1.07],
  [/^(arial|helvetica|arimo|liberation sans|aptos|segoe|tahoma|roboto)/, 'arial', 1],
  // An unknown family is taken to be a little wide: text that is shrunk too much does less harm than text that spills.
  [/^/, 'arial', 1.04],
];
const MONOSPACED = /courier|cousine|consolas|mono|menlo/;
const EM = 1000;
const MONOSPACED_WIDTH = 600;
const UNKNOWN_WIDTH = 580;
const NO_WIDTH = /[\p{Mn}\p{Cf}]/u;

/** Han, kana, Hangul, full-width forms and emoji: a square each, with a break allowed between any two. */
export function isWide(code: number): boolean {
  if (code < 0x2e80) return false;
  return (
    code <= 0xa4cf ||
    (code >= 0xac00 && code <= 0xd7a3) ||
    (code >= 0xf900 && code <= 0xfaff) ||
    (code >= 0xff01 && code <= 0xff60) ||
    code >= 0x1f300
  );
}

/** The advance of each character, in ems. */
export type Advances = (code: number) => number;

function advancesFrom(widths: string | undefined, scale: number): Advances {
  const known: number[] = [];
  const listed = widths?.split(' ').values();
  for (const [first = 0, last = 0] of listed ? table.ranges : [])
    for (let code = first; code <= last; code++) known[code] = Number(listed!.next().value);
  const other = (code: number): number =>
    NO_WIDTH.test(String.fromCodePoint(code)) ? 0 : listed ? UNKNOWN_WIDTH : MONOSPACED_WIDTH;
  return (code) => (isWide(code) ? 1 : ((known[code] ?? other(code)) * scale) / EM);
}

/** By likeness and weight, so it never holds more than two for each of them. */
const built = new Map<string, Advances>();

export function advancesOf({ family, bold }: Pick<Font, 'family' | 'bold'>): Advances {
  const name = family.toLowerCase();
  const [, like, scale] = MONOSPACED.test(name)
    ? [undefined, undefined, 1]
    : LIKENESSES.find(([pattern]) => pattern.test(name))!;
  const key = `${like} ${scale} ${bold}`;
  if (!built.has(key)) built.set(key, advancesFrom(like && table.fonts[like][bold ? 'bold' : 'regular'], scale));
  return built.get(key)!;
}
