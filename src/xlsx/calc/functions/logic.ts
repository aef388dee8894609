import { CellError, ERRORS } from '../../value';
import { checked, eachValue, fail, type Operand, partsOf, Range, Rectangle, toBoolean, Union } from '../operands';
import { define, type Definitions } from '../signature';

/** Text and blanks in ranges do not count. */
function truthsOf(operands: readonly Operand[]): boolean[] {
  const truths: boolean[] = [];
  for (const operand of operands) {
    if (!(operand instanceof Rectangle || operand instanceof Union)) truths.push(toBoolean(operand));
    else {
      for (const part of partsOf(operand)) {
        eachValue(part, (value) => {
          if (checked(value) !== null && typeof value !== 'string') truths.push(Boolean(value));
        });
      }
    }
  }
  return truths.length > 0 ? truths : fail(ERRORS.value);
}

export const LOGIC: Definitions = {
  AND: define('r*r', (...operands) => !truthsOf(operands).includes(false)),
  OR: define('r*r', (...operands) => truthsOf(operands).includes(true)),
  XOR: define('r*r', (...operands) => truthsOf(operands).filter(Boolean).length % 2 === 1),
  NOT: define('b', (truth) => !truth),
  TRUE: define('', () => true),
  FALSE: define('', () => false),
  NA: define('', () => ERRORS.missing),
  ISBLANK: define('e', (value) => value === null),
  ISNUMBER: define('e', (value) => typeof value === 'number'),
  ISTEXT: define('e', (value) => typeof value === 'string'),
  ISNONTEXT: define('e', (value) => typeof value !== 'string'),
  ISLOGICAL: define('e', (value) => typeof value === 'boolean'),
  ISERROR: define('e', (value) => value instanceof CellError),
  ISERR: define('e', (value) => value instanceof CellError && value !== ERRORS.missing),
  ISNA: define('e', (value) => value === ERRORS.missing),
  ISREF: define('r', (operand) => operand instanceof Range || operand instanceof Union),
  ISEVEN: define('n', (number) => Math.trunc(number) % 2 === 0),
  ISODD: define('n', (number) => Math.trunc(number) % 2 !== 0),
  'ERROR.TYPE': define('e', (value) => Object.values<unknown>(ERRORS).indexOf(value) + 1 || ERRORS.missing),
  N: define('v', (value) => (typeof value === 'string' ? 0 : Number(value))),
  T: define('v', (value) => (typeof value === 'string' ? value : '')),
};
