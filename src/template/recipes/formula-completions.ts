import { FORMULA_FUNCTIONS } from './formula-functions';
import { nameText, namesOf } from './formula-words';
import type { Palette } from './palette';

const MOST_OFFERS = 16;
const SIGNS = [' + ', ' - ', ' * ', ' / '];

interface Completions {
  /** Each offer takes the place of the text from here to the caret. */
  readonly start: number;
  readonly offers: readonly string[];
}

/** What can follow the text before the caret: the names that complete its last word, or after a whole value the signs. */
export function formulaCompletions(before: string, palette: Palette): Completions {
  const start = before.length - /[^-+*/&=<>(),;"]*$/.exec(before)![0].trimStart().length;
  const typed = before.slice(start).replace(/^\[/, '').toLowerCase();
  const listFunction = /(\w+)\(\s*$/.exec(before.slice(0, start))?.[1]?.toUpperCase() ?? '';
  const takesColumn = Object.hasOwn(FORMULA_FUNCTIONS, listFunction) && FORMULA_FUNCTIONS[listFunction]!.ofList;
  const names = namesOf(palette).filter(({ value, column }) => value !== undefined || (takesColumn && column));
  const labels = names.map(({ label }) => label);
  const isWhole = labels.some((label) => label.toLowerCase() === typed.trimEnd()) || /[\d%\])]\s*$/.test(before);
  const isInText = before.split('"').length % 2 === 0;
  if (isInText) return { start: before.length, offers: [] };
  if (isWhole) return { start: before.length, offers: SIGNS };

  const starting = labels.filter((label) => label.toLowerCase().startsWith(typed));
  const holding = labels.filter((label) => label.toLowerCase().includes(typed));
  const functions = Object.keys(FORMULA_FUNCTIONS).filter((name) => name.toLowerCase().startsWith(typed));
  const offers = [...[...new Set([...starting, ...holding])].map(nameText), ...functions.map((name) => `${name}(`)];
  return { start, offers: offers.slice(0, MOST_OFFERS) };
}
