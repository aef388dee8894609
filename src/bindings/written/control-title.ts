import type { Binding } from '../binding';

const LONGEST_TITLE = 64;
/** Ends the title of a control that was put in at the cursor, and so holds its key in place of any of the author's text. */
const INSERTED = ' (inserted)';

/** What Word shows on a binding's content control. */
export function controlTitle({ type, key }: Binding, inserted: boolean): string {
  const ending = inserted ? INSERTED : '';
  const room = LONGEST_TITLE - ending.length;
  const title = `${type}: ${key}`;
  return (title.length > room ? `${title.slice(0, room - 1).replace(/[\ud800-\udbff]$/, '')}…` : title) + ending;
}

/** Whether a control's text is only the key that was put in with it, and so goes with it. */
export const holdsOnlyKey = (title: string, text: string, { key }: Binding): boolean =>
  title.endsWith(INSERTED) && text === key;
