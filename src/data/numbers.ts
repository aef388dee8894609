export type DecimalMark = '.' | ',';

const PLAIN_INTEGER = /^-?[1-9]\d{0,14}$/;
const FULL_WIDTH = /[\uff0c-\uff19]/g;
/** `(12.50)` and `12.50-`. */
const ACCOUNTING_MINUS = /^\((.+)\)$|^(.+)-$/;
const GROUP_SPACES = " \u00a0\u202f'’";

/** No leading zero or plus sign, and an exponent only with its sign or a fraction: `05067`, `+4512345678` and `12E3` are codes. */
function patternOf(decimal: string, group: string): RegExp {
  const separator = `[${group}${GROUP_SPACES}]`;
  const whole = `0|[1-9]\\d*|[1-9]\\d{0,2}(?:${separator}\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
  return new RegExp(
    `^(?:[-\u2212]|\\+(?=\\d*[${decimal}]))?(?:(?:${whole})(?:[${decimal}]\\d+)?|[${decimal}]\\d+)(?:[eE][+-]\\d+|(?<=[${decimal}]\\d+)[eE]\\d+)?$`,
  );
}

const PATTERNS = { '.': patternOf('.', ','), ',': patternOf(',', '.') };
const GROUPS = { '.': new RegExp(`[,${GROUP_SPACES}]`, 'g'), ',': new RegExp(`[.${GROUP_SPACES}]`, 'g') };

/** Undefined for text that is no number with this mark, and for a whole number that a double would change. */
export function readNumber(written: string, decimal: DecimalMark): number | undefined {
  if (PLAIN_INTEGER.test(written)) return Number(written);
  const text = written.replace(FULL_WIDTH, (wide) => wide.normalize('NFKC')).replace(ACCOUNTING_MINUS, '-$1$2');
  if (!PATTERNS[decimal].test(text)) return undefined;
  const numeral = text.replace(GROUPS[decimal], '').replace(',', '.').replace('\u2212', '-');
  const number = Number(numeral);
  return Number.isFinite(number) && (Math.abs(number) <= Number.MAX_SAFE_INTEGER || /e/i.test(numeral))
    ? number + 0
    : undefined;
}
