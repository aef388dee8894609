import type { Target } from '../../bindings/target';

/** A key in text. Braces around anything that looks like a sentence or like code are only text. */
export const PLACEHOLDER = /\{([\p{L}\p{N}_][\p{L}\p{N}_.\- ]{0,100})\}/gu;

export interface Placeholder {
  readonly key: string;
  /** What it takes: text, a list, an image or a video; a table; or a chart. */
  readonly kind: 'text' | 'table' | 'chart';
  readonly place: string;
  /** The id of the target that holds it. */
  readonly target: string;
}

/** What a SlidePack template offers to fill: `{key}` in text, and tables and charts whose alt text is one word. */
export function listPlaceholders(targets: readonly Target[]): Placeholder[] {
  return targets.flatMap(({ id: target, kind, text = '', place, address }): Placeholder[] => {
    if (!address.slide) return [];
    if (kind === 'text')
      return [...text.matchAll(PLACEHOLDER)].map((match) => ({ key: match[1]!, kind, place, target }));
    const key = /^\{?([^\s{}]+)\}?$/.exec(text.trim())?.[1];
    return key && (kind === 'table' || kind === 'chart') ? [{ key, kind, place, target }] : [];
  });
}
