import { checkCombinable } from '../../node/output/combine';
import type { BatchInput } from '../jobs/kinds/batch';
import { described, FLAG, listOf, NAME, shaped } from './schemas';

export interface BatchQuery {
  readonly name?: string;
  readonly by?: readonly string[];
  readonly only?: string;
  readonly combine?: boolean;
  readonly format?: string;
}

export const BATCH_QUERY = {
  name: described(NAME, `Names the files, as in "Invoice {number}". Default: the template's pattern.`),
  by: described({ ...listOf(NAME), maxItems: 20 }, 'A document for each value of this column. May be repeated.'),
  combine: described(FLAG, "One file of the template's kind, or a PDF, in place of a zip."),
  only: described(
    shaped('^[1-9]\\d{0,6}(,[1-9]\\d{0,6})*$', 'numbers such as 1,3,4'),
    'The records that are wanted, by their numbers. Default: all.',
  ),
};

export function batchChoices(
  { name: pattern, by, only, combine, format }: BatchQuery,
  name: string,
): Pick<BatchInput, 'name' | 'pattern' | 'by' | 'only' | 'combine'> {
  if (combine) checkCombinable(format);
  return { name, pattern, by, combine, only: only?.split(',').map(Number) };
}
