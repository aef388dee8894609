import { choicesFor, sheetKey } from './choices';
import type { ColumnType, ReadingChoices, TableChoices } from './options';
import type { Remedy } from './reading';

/** Which table a change is for. Without `sheet` it is for the file's only table, whatever its sheet is called next time. */
export interface TableScope {
  readonly sheet?: string;
}

const isEmpty = (choice: unknown): boolean =>
  choice === undefined || (typeof choice === 'object' && Object.keys(choice!).length === 0);

/** A choice that was taken back leaves nothing behind, so the project may be of version 1 again. */
export function changed<Choices extends object>(choices: Choices, change: Partial<Choices>): Choices {
  return Object.fromEntries(
    Object.entries({ ...choices, ...change }).filter(([, choice]) => !isEmpty(choice)),
  ) as Choices;
}

export function withTableChange(choices: ReadingChoices, { sheet }: TableScope, change: TableChoices): ReadingChoices {
  if (sheet === undefined) return changed(choices, change);
  const { sheets = {} } = choices;
  const key = sheetKey(choices, sheet);
  const own = changed(key === undefined ? {} : sheets[key]!, change);
  return changed(choices, { sheets: changed(sheets, { [key ?? sheet]: own }) });
}

export function withType(
  choices: ReadingChoices,
  scope: TableScope,
  name: string,
  type: ColumnType | undefined,
): ReadingChoices {
  const { types = {} } = choicesFor(choices, scope.sheet);
  return withTableChange(choices, scope, { types: changed(types, { [name]: type }) });
}

function withoutColumn<Choices extends TableChoices>(choices: Choices, name: string): Choices {
  const types = changed(choices.types ?? {}, { [name]: undefined });
  const leaveOut = choices.leaveOut?.filter(({ column }) => column !== name);
  return changed<TableChoices>(choices, { types, leaveOut }) as Choices;
}

export function withRemedy(choices: ReadingChoices, scope: TableScope, remedy: Remedy): ReadingChoices {
  if (remedy.kind === 'leave-out') {
    const { leaveOut = [] } = choicesFor(choices, scope.sheet);
    return withTableChange(choices, scope, { leaveOut: [...leaveOut, remedy.rule] });
  }
  const { sheets = {} } = choices;
  if (remedy.kind === 'forget-sheet')
    return changed(choices, { sheets: changed(sheets, { [remedy.name]: undefined }) });
  const key = sheetKey(choices, scope.sheet);
  const own = key === undefined ? {} : { [key]: withoutColumn(sheets[key]!, remedy.name) };
  return changed(withoutColumn(choices, remedy.name), { sheets: changed(sheets, own) });
}
