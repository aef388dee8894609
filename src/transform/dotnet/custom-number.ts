import { Failure } from '../runtime/run';
import type { Culture } from './culture';
import { endsGroup, exponentText, fractionPart, rounded, shifted, wholePart, type Digits } from './digits';
import { numberStyle, type NumberStyle } from './number-symbols';

const TOKEN = /\\[^]?|'[^']*'?|"[^"]*"?|[eE][+-]?0+|[^]/g;
const isPlaceholder = (token: string): boolean => token === '0' || token === '#';
const isExponent = (token: string): boolean => /^[eE][+-]?0/.test(token);

/** One of up to three parts of a format: for positive numbers, negative ones and zero. */
interface Section {
  readonly tokens: readonly string[];
  /** The placeholders before and after the decimal point, such as `##0` and `0#`. */
  readonly before: string;
  readonly after: string;
  readonly grouped: boolean;
  /** The power of ten that `%`, `‰` and commas before the point multiply by. */
  readonly scale: number;
}

function sectionOf(tokens: readonly string[]): Section {
  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const whole = tokens
    .slice(0, point)
    .filter((token) => isPlaceholder(token) || token === ',')
    .join('')
    .replace(/^,+/, '');
  const count = (wanted: string): number => tokens.filter((token) => token === wanted).length;
  const thousands = whole.length - whole.replace(/,+$/, '').length;
  return {
    tokens,
    before: whole.replaceAll(',', ''),
    after: tokens.slice(point).filter(isPlaceholder).join(''),
    grouped: /,[0#]/.test(whole),
    scale: 2 * count('%') + 3 * count('‰') - 3 * thousands,
  };
}

function sectionsOf(format: string): (Section | undefined)[] {
  const sections: string[][] = [[]];
  for (const token of format.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections.at(-1)!.push(token);
  }
  return sections.map((tokens, index) => (tokens.length > 0 || index === 0 ? sectionOf(tokens) : undefined));
}

function fitted(exact: Digits, { tokens, before, after, scale }: Section): { number: Digits; exponent: number } {
  const scaled = shifted(exact, scale);
  if (!tokens.some(isExponent)) return { number: rounded(scaled, after.length), exponent: 0 };
  const number = rounded(scaled, before.length + after.length - scaled.point);
  const exponent = number.digits ? number.point - before.length : 0;
  return { number: shifted(number, -exponent), exponent };
}

function write(exact: Digits, section: Section, style: NumberStyle): string {
  const { tokens, before, after, grouped } = section;
  const { number, exponent } = fitted(exact, section);
  const whole = wholePart(number).padStart(before.replace(/^#*/, '').length, '0');
  const fraction = fractionPart(number).padEnd(after.lastIndexOf('0') + 1, '0');
  let written = 0;
  /** The whole digits that are due when `left` placeholders remain. The first placeholder takes any surplus. */
  const wholeDigits = (left: number): string => {
    let text = '';
    for (; written < whole.length - left; written++)
      text += whole[written]! + (grouped && endsGroup(whole.length - written - 1, style) ? style.group : '');
    return text;
  };
  let placeholders = 0;
  let pastPoint = false;
  const texts = tokens.map((token) => {
    if (isPlaceholder(token))
      return ++placeholders <= before.length
        ? wholeDigits(before.length - placeholders)
        : (fraction[placeholders - before.length - 1] ?? '');
    if (token === ',' || (token === '.' && pastPoint)) return '';
    if (token === '.') {
      pastPoint = true;
      return wholeDigits(0) + (fraction ? style.decimal : '');
    }
    if (isExponent(token))
      return exponentText(token[0]!, exponent, token.replace(/[^0]/g, '').length, token[1] === '+');
    if (token[0] === '\\') return token.slice(1);
    return token[0] === "'" || token[0] === '"' ? token.replaceAll(token[0], '') : token;
  });
  return texts.join('');
}

export function formatCustom(number: Digits, format: string, culture: Culture): string {
  const style = numberStyle(culture);
  const [first, negative, zero] = sectionsOf(format);
  const positive = first!;
  if (!negative && !zero && positive.before + positive.after === '' && /yy|MM|dd|HH/.test(format))
    throw new Failure(
      'invalid-value',
      `'${format}' is a format for dates, but this is a number. Read it with to_datetime first.`,
      0,
    );
  const section = (number.negative && negative) || positive;
  const { number: shown } = fitted(number, section);
  if (!shown.digits) return write(shown, zero ?? positive, style);
  const text = write(number, section, style);
  return number.negative && !negative ? style.negative.replace('#', '') + text : text;
}
