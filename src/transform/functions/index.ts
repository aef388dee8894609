import { BARCODE_FUNCTIONS } from './barcodes';
import { CHART_FUNCTIONS } from './chart-models';
import { CONVERSION_FUNCTIONS, FORMAT_FUNCTION } from './conversions';
import { DATE_FUNCTIONS } from './dates';
import { LIST_FUNCTIONS } from './lists';
import { LOGIC_FUNCTIONS } from './logic';
import { DATA_SOURCE_FUNCTION, LOOKUP_FUNCTION } from './lookups';
import { MODEL_FUNCTIONS } from './models';
import { NUMBER_FUNCTIONS } from './numbers';
import { OBJECT_FUNCTIONS } from './objects';
import { ORDERING_FUNCTIONS } from './ordering';
import { OUTSIDE_FUNCTIONS } from './outside';
import { PERIOD_FUNCTIONS } from './periods';
import type { FunctionRecord } from './record';
import { SEARCHING_FUNCTIONS } from './searching';
import { SUMMARY_FUNCTIONS } from './summaries';
import { TEXT_FUNCTIONS } from './text';
import { WORDING_FUNCTIONS } from './wording';

/** Every function, under the headings of the reference page. */
export const FAMILIES: Readonly<Record<string, readonly FunctionRecord[]>> = {
  Numbers: [...NUMBER_FUNCTIONS, ...CONVERSION_FUNCTIONS],
  Dates: [...DATE_FUNCTIONS, ...PERIOD_FUNCTIONS],
  Text: [FORMAT_FUNCTION, ...TEXT_FUNCTIONS, ...SEARCHING_FUNCTIONS, ...WORDING_FUNCTIONS],
  Lists: [...LIST_FUNCTIONS, ...ORDERING_FUNCTIONS, LOOKUP_FUNCTION, ...SUMMARY_FUNCTIONS],
  Objects: OBJECT_FUNCTIONS,
  Conditions: LOGIC_FUNCTIONS,
  'Charts and tables': [...MODEL_FUNCTIONS, ...CHART_FUNCTIONS],
  Pictures: BARCODE_FUNCTIONS,
  'Data from elsewhere': [DATA_SOURCE_FUNCTION, ...OUTSIDE_FUNCTIONS],
};

const ALL = new Map(
  Object.values(FAMILIES).flatMap((records) => records.map((record) => [record.name, record] as const)),
);
const STANDARD = new Map([...ALL].filter(([, record]) => record.standard));

export function functionsOf(standard: boolean): ReadonlyMap<string, FunctionRecord> {
  return standard ? STANDARD : ALL;
}
