import { RunText } from '../../ooxml/run-text';
import type { XmlElement } from '../../ooxml/xml/element';
import { decodeString, escapeText } from '../../ooxml/xml/escape';

export { decodeString };

/** A stretch of a cell's text in one font. */
export interface Run {
  /** Its `rPr` as markup, or empty. */
  readonly properties: string;
  readonly text: string;
}

export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Protects text that would be read as an escape such as `_x000D_`. */
export function encodeString(text: string): string {
  return text.includes('_x') ? text.replace(/_(?=x[\da-fA-F]{4}_)/g, '_x005F_') : text;
}

/** The runs of a shared or inline string, without its phonetic guide. */
export function runsOf(item: XmlElement): Run[] {
  return item.childrenNamed('t', 'r').map((child) => ({
    properties: child.child('rPr')?.markup ?? '',
    text: decodeString((child.name === 't' ? child : child.child('t'))?.text ?? ''),
  }));
}

export const textOf = (runs: readonly Run[]): string => runs.map(({ text }) => text).join('');

/** New text takes the font of the run in which its stretch starts. `replacements` are in order. */
export function replaceInRuns(runs: readonly Run[], replacements: readonly Replacement[]): Run[] {
  const whole = new RunText(runs, ({ text }) => text);
  return whole.pieces.map((piece) => {
    let text = '';
    for (const part of whole.partsOf(piece, replacements) ?? [piece.text])
      text += typeof part === 'string' ? part : part.text;
    return { properties: piece.source.properties, text };
  });
}

/** Words with single spaces between them, and nothing that `encodeString` would change. */
export function isPlain(text: string): boolean {
  let before = 0x20;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20 ? code < 0x20 || before === 0x20 : (code === 0x78 && before === 0x5f) || code === 0xa0)
      return false;
    if (code >= 0xd800) return false;
    before = code;
  }
  return before !== 0x20;
}

export function textElement(text: string): string {
  return `<t${isPlain(text) ? '' : ' xml:space="preserve"'}>${escapeText(encodeString(text))}</t>`;
}

export function inlineString(runs: readonly Run[]): string {
  if (runs.every(({ properties }) => !properties)) return `<is>${textElement(textOf(runs))}</is>`;
  const filled = runs.filter(({ text }) => text);
  return `<is>${filled.map(({ properties, text }) => `<r>${properties}${textElement(text)}</r>`).join('')}</is>`;
}
