import type { ReadingChoices } from '../../../data/options';

/** What each part of the Data tab is given that changes how a table is read. */
export interface Choosing {
  readonly choices: ReadingChoices;
  readonly onChange: (choices: ReadingChoices) => void;
}

/** The value of a list's entry that stands for no choice. */
export const AUTOMATIC = '';
