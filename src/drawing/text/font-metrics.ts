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
  [/^(times|tinos|liberation serif|garamond|david|frank ?ruehl|narkisim)/, 'times new roman', 1],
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
/** How much narrower Hebrew runs in Times New Roman and David. */
const SERIF_HEBREW = 0.88;
/**
 * Estimates, in thousandths of an em, for scripts that no measured font has, as Arial and its like draw them. The first that matches counts. Arabic letters
 * are mostly joined, which makes those that are only a tooth or a stroke narrow.
 */
const ESTIMATES: readonly (readonly [RegExp, number])[] = [
  [/[\p{Mn}\p{Cf}]/u, 0],
  [/[וין׳]/u, 250],
  [/[גזנ]/u, 380],
  [/[שת]/u, 670],
  [/\p{Script=Hebrew}/u, 540],
  [/[اأإآلبتثنيئپی،؛]/u, 290],
  [/[سشصض]/u, 680],
  [/\p{Script_Extensions=Arabic}/u, 470],
  [/\p{Mc}/u, 300],
  [/[เแโใไ]/u, 400],
  [/[\p{Script=Thai}\p{Script=Lao}\uff61-\uff9f]/u, 520],
  [/[\p{Script=Tamil}\p{Script=Malayalam}]/u, 780],
];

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

/** Thai, Lao, Burmese and Khmer put no spaces between words, so a line may break almost anywhere. */
export const isUnspaced = (code: number): boolean =>
  code >= 0xe00 && (code <= 0xeff || (code >= 0x1000 && code <= 0x109f) || (code >= 0x1780 && code <= 0x17ff));

const isHebrew = (code: number): boolean => code >= 0x590 && code <= 0x5ff;

function advancesFrom(widths: string | undefined, scale: number, isSerif: boolean): Advances {
  const known: number[] = [];
  const listed = widths?.split(' ').values();
  for (const [first = 0, last = 0] of listed ? table.ranges : [])
    for (let code = first; code <= last; code++) known[code] = Number(listed!.next().value);
  const other = (code: number): number => {
    const character = String.fromCodePoint(code);
    const estimate = ESTIMATES.find(([pattern]) => pattern.test(character))?.[1];
    if (!listed) return estimate === 0 ? 0 : MONOSPACED_WIDTH;
    if (isSerif && estimate && isHebrew(code)) return estimate * SERIF_HEBREW;
    // A letter with accents, as Vietnamese has many, is as wide as the letter.
    return estimate ?? known[character.normalize('NFD').charCodeAt(0)] ?? UNKNOWN_WIDTH;
  };
  return (code) => (isWide(code) ? 1 : ((known[code] ??= other(code)) * scale) / EM);
}

/** By likeness and weight, so it never holds more than two for each of them. */
const built = new Map<string, Advances>();

function advancesOfFamily(family: string, bold: boolean): Advances {
  const name = family.toLowerCase();
  const [, like, scale] = MONOSPACED.test(name)
    ? [undefined, undefined, 1]
    : LIKENESSES.find(([pattern]) => pattern.test(name))!;
  const key = `${like} ${scale} ${bold}`;
  if (!built.has(key))
    built.set(
      key,
      advancesFrom(like && table.fonts[like][bold ? 'bold' : 'regular'], scale, like === 'times new roman'),
    );
  return built.get(key)!;
}

/** `hebrewFamily` is the font that the text names for complex scripts, where that is another. */
export function advancesOf({ family, bold }: Pick<Font, 'family' | 'bold'>, hebrewFamily = family): Advances {
  const own = advancesOfFamily(family, bold);
  const hebrew = advancesOfFamily(hebrewFamily, bold);
  return own === hebrew ? own : (code) => (isHebrew(code) ? hebrew(code) : own(code));
}
