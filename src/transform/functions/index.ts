import { CONVERSION_FUNCTIONS } from './conversions';
import { LIST_FUNCTIONS } from './lists';
import { LOGIC_FUNCTIONS } from './logic';
import { NUMBER_FUNCTIONS } from './numbers';
import { OBJECT_FUNCTIONS } from './objects';
import { ORDERING_FUNCTIONS } from './ordering';
import type { FunctionRecord } from './record';
import { SEARCHING_FUNCTIONS } from './searching';
import { TEXT_FUNCTIONS } from './text';

/** Every function, under the headings of the reference page. */
export const FAMILIES: Readonly<Record<string, readonly FunctionRecord[]>> = {
  Numbers: [...NUMBER_FUNCTIONS, ...CONVERSION_FUNCTIONS],
  Text: [...TEXT_FUNCTIONS, ...SEARCHING_FUNCTIONS],
  Lists: [...LIST_FUNCTIONS, ...ORDERING_FUNCTIONS],
  Objects: OBJECT_FUNCTIONS,
  Conditions: LOGIC_FUNCTIONS,
};

const ALL = new Map(
  Object.values(FAMILIES).flatMap((records) => records.map((record) => [record.name, record] as const)),
);
const STANDARD = new Map([...ALL].filter(([, record]) => record.standard));

export function functionsOf(standard: boolean): ReadonlyMap<string, FunctionRecord> {
  return standard ? STANDARD : ALL;
}
