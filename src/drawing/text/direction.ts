const RIGHT_TO_LEFT = '\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc';
const HAS_RIGHT_TO_LEFT = new RegExp(`[${RIGHT_TO_LEFT}]`);
/** From a letter of one direction to the last one before a letter of the other. */
const RIGHT_TO_LEFT_STRETCH = new RegExp(`([${RIGHT_TO_LEFT}](?:\\P{L}*[${RIGHT_TO_LEFT}])*(?:\\P{L}+$)?)`, 'u');
const LETTER = `(?![${RIGHT_TO_LEFT}])\\p{L}`;
const LEFT_TO_RIGHT_STRETCH = new RegExp(`(${LETTER}(?:[^${RIGHT_TO_LEFT}]*${LETTER})?[\\p{M}\\d]*)`, 'u');

export const hasRightToLeft = (text: string): boolean => HAS_RIGHT_TO_LEFT.test(text);

/** A text in stretches. Those at odd positions run against the direction of the text around it. */
export const directedStretches = (text: string, amidRightToLeft: boolean): string[] =>
  text.split(amidRightToLeft ? LEFT_TO_RIGHT_STRETCH : RIGHT_TO_LEFT_STRETCH);
