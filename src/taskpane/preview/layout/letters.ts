/** The viewer reports the words that it draws, but not their offsets. They are found by matching the text. */
import type { TextRange } from '../../../bindings/target';
import type { Piece } from '../proof/proof';
import { around, type Box, type Point, turnedAbout } from './box';

/** A character on the page, and the stretch of its paragraph that it stands for: all of a tag, if it is in a label. */
export interface Letter extends TextRange {
  readonly box: Box;
  readonly backwards?: boolean;
}

/** A piece on a page. */
export interface Placed {
  readonly piece: Piece;
  readonly box: Box;
  readonly letters?: readonly Letter[];
}

/** Some text that the viewer drew on one line. */
export interface Run {
  readonly text: string;
  readonly font: string;
  /** Before it is turned. */
  readonly box: Box;
  readonly turn?: { readonly degrees: number; readonly about: Point };
  readonly backwards?: boolean;
}

interface Character extends TextRange {
  readonly paragraph: Piece;
  readonly text: string;
}

/** How many runs in a row may be the viewer's own, such as a bullet and a note's number. */
const MOST_EXTRAS = 3;
const UNSEEN = /[\s\u00ad\u200b]/;
const RIGHT_TO_LEFT = /[\u0590-\u08ff]/;

/** Text may be drawn in capitals. One code unit stays one. */
const folded = (unit: string): string => unit.toUpperCase()[0]!;
const comparable = (text: string): string =>
  text
    .split('')
    .flatMap((unit) => (UNSEEN.test(unit) ? [] : folded(unit)))
    .join('');

/** The characters that the viewer was given, without spaces, which it drops and adds as it breaks lines. */
function charactersOf(paragraph: Piece): Character[] {
  const { text = '', labels = [] } = paragraph;
  const characters: Character[] = [];
  const add = (shown: string, rangeAt: (index: number) => TextRange): void => {
    for (const [index, unit] of shown.split('').entries()) {
      if (UNSEEN.test(unit)) continue;
      for (const each of unit === 'ß' ? 'SS' : unit)
        characters.push({ ...rangeAt(index), paragraph, text: folded(each) });
    }
  };
  let at = 0;
  const addPlain = (end: number): void =>
    add(text.slice(at, end), (index) => ({ start: at + index, end: at + index + 1 }));
  for (const { start, end, text: label } of labels) {
    addPlain(start);
    add(label, () => ({ start, end }));
    at = end;
  }
  addPlain(text.length);
  return characters;
}

const spelled = (text: string): string => comparable(text.replaceAll('ß', 'SS'));

/** Where in `whole` each word starts, or -1 for one that the viewer added. */
function align(whole: string, words: readonly string[], continued: boolean): number[] {
  const all = words.join('');
  let at = Math.max(0, continued ? whole.lastIndexOf(all) : whole.indexOf(all));
  const taken = new Set<number>();
  return words.map((word, index) => {
    if (word === '') return -1;
    const fitsHere = (each: string): boolean => each !== '' && whole.startsWith(each, at);
    if (!fitsHere(word) && words.slice(index + 1, index + 1 + MOST_EXTRAS).some(fitsHere)) {
      // Words that are written from right to left are drawn in another order than they are read.
      if (!RIGHT_TO_LEFT.test(word)) return -1;
    }
    let found = whole.indexOf(word, at);
    if (found < 0 && RIGHT_TO_LEFT.test(whole)) found = whole.indexOf(word);
    while (found >= 0 && taken.has(found)) found = whole.indexOf(word, found + 1);
    if (found < 0) return -1;
    taken.add(found);
    at = found + word.length;
    return found;
  });
}

let ruler: CanvasRenderingContext2D | undefined;

/** The box of each code unit of a run. The widths are the browser's, stretched to what the viewer reported. */
function boxesOf({ text, font, box, turn, backwards }: Run): Box[] {
  ruler ??= document.createElement('canvas').getContext('2d')!;
  ruler.font = font;
  const widths = [...text].flatMap((character) =>
    Array<number>(character.length).fill(ruler!.measureText(character).width / character.length),
  );
  const scale = box.width / (widths.reduce((sum, width) => sum + width, 0) || 1);
  let before = 0;
  return widths.map((measured) => {
    const width = measured * scale;
    const own = { ...box, x: box.x + (backwards ? box.width - before - width : before), width };
    before += width;
    return turn ? turnedAbout(own, turn.about, turn.degrees) : own;
  });
}

/** Places paragraphs that follow one another, from their runs. `continued` says that they may have begun on an earlier page. */
export function placeText(paragraphs: readonly Piece[], runs: readonly Run[], continued = false): Placed[] {
  const characters = paragraphs.flatMap(charactersOf);
  const words = runs.map(({ text }) => spelled(text));
  const starts = align(characters.map(({ text }) => text).join(''), words, continued);
  const letters = new Map<Piece, Letter[]>();
  for (const [index, run] of runs.entries()) {
    let at = starts[index]!;
    if (at < 0) continue;
    const backwards = run.backwards ?? RIGHT_TO_LEFT.test(run.text);
    for (const [unit, box] of boxesOf({ ...run, backwards }).entries()) {
      const count = spelled(run.text[unit]!).length;
      if (count === 0) continue;
      const { paragraph, start, end } = characters[at]!;
      if (!letters.has(paragraph)) letters.set(paragraph, []);
      letters.get(paragraph)!.push({ start, end, box, backwards });
      at += count;
    }
  }
  return [...letters].map(([piece, own]) => ({ piece, letters: own, box: around(own.map(({ box }) => box)) }));
}

/** One box for each line of these letters. */
export function linesOf(letters: readonly Letter[]): Box[] {
  const lines: Box[] = [];
  for (const { box } of letters) {
    const last = lines.at(-1);
    const middle = box.y + box.height / 2;
    if (last && !box.turn && middle > last.y && middle < last.y + last.height)
      lines[lines.length - 1] = around([last, box]);
    else lines.push(box);
  }
  return lines;
}
