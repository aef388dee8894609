/** Numbers as the cells of a table show them, and as formulas write theirs. */

/** How a number is written. */
export interface AmountLook {
  readonly before: string;
  readonly after: string;
  readonly decimals: number;
  /** Empty where the number shows none. */
  readonly point: string;
  readonly group: string;
}

export interface Amount {
  readonly value: number;
  readonly look: AmountLook;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}\s?|[A-Z]{3}\s?|(?:kr|Fr)\.?\s?`;
const AMOUNT = new RegExp(
  String.raw`^(\()?([-−–+])?\s?(${CURRENCY})?([-−–])?(\d+(?:[.,'’\s]\d+)*|[.,]\d+)(?:[.,][-–—])?(\s?(?:%|\p{Sc}|\p{L}[\p{L}.²³/]*))?\)?$`,
  'u',
);

/** The mark that a number's decimals follow. `usual` decides for 1,234 and 1.234, which may have none. */
function pointIn(digits: string, usual: string): string {
  const marks: readonly string[] = digits.match(/\D/g) ?? [];
  const last = marks.at(-1);
  if ((last !== '.' && last !== ',') || marks.indexOf(last) < marks.length - 1) return '';
  return marks.length > 1 || last === usual || !/^[1-9]\d{0,2}\D\d{3}$/.test(digits) ? last : '';
}

/** Undefined for a text that is no number with a currency or a unit, such as a heading or a date. */
export function readAmount(text: string, usualPoint: string): Amount | undefined {
  const [, bracket, sign, before = '', innerSign, digits, after = ''] =
    AMOUNT.exec(text.replace(/[\u200e\u200f]/g, '').trim()) ?? [];
  if (!digits) return undefined;
  const point = pointIn(digits, usualPoint);
  const [whole = '', fraction = ''] = point ? digits.split(point) : [digits];
  if (!/^\d*$|^\d{1,3}(\D\d{2,3})*\D\d{3}$/.test(whole)) return undefined;
  const size = Number(`${whole.replace(/\D/g, '')}.${fraction}0`) / (after.trim() === '%' ? 100 : 1);
  const isNegative = bracket ?? innerSign ?? sign?.replace('+', '');
  const look = { before, after, decimals: fraction.length, point, group: /\D/.exec(whole)?.[0] ?? '' };
  return { value: isNegative ? -size : size, look };
}

/** Halves round away from zero, and binary fractions do not show: 1.005 gives 1.01. */
export function rounded(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return (Math.sign(value) * Math.round(Number((Math.abs(value) * scale).toPrecision(15)))) / scale;
}

const grouped = (whole: string, group: string): string => whole.replace(/\B(?=(\d{3})+$)/g, group);

/** Without a picture, a result looks like the numbers that it was made of, with two decimals where it needs more. */
export function writeLike(value: number, looks: readonly AmountLook[], usualPoint: string): string {
  const isShare = looks.length > 0 && looks.every(({ after }) => after.trim() === '%');
  const shown = isShare ? value * 100 : value;
  const plain = isShare ? looks : looks.filter(({ after }) => after.trim() !== '%');
  const first = (part: 'before' | 'after' | 'point' | 'group', among = plain): string =>
    among.find((look) => look[part])?.[part] ?? '';
  const after = first(
    'after',
    plain.filter((look) => isShare || /\p{Sc}|[A-Z]{3}/u.test(look.after)),
  );
  const before = first('before');
  const point = first('point', looks) || usualPoint;
  const least = plain.reduce((most, look) => Math.max(most, look.decimals), 0);
  const decimals = Math.min(20, rounded(shown, least) === rounded(shown, 8) ? least : Math.max(least, 2));
  const [whole = '', digits = ''] = Math.abs(rounded(shown, decimals)).toFixed(decimals).split('.');
  const fraction = least > 0 || before || after ? digits : digits.replace(/0+$/, '');
  const group = first('group') || (!isShare && (before || after) ? (point === ',' ? '.' : ',') : '');
  return `${rounded(shown, decimals) < 0 ? '-' : ''}${before}${grouped(whole, group)}${fraction ? point + fraction : ''}${after}`;
}

const PICTURE = /^((?:'[^']*'|[^0#x'])*?)([.,]?[0#x](?:[0#x]|[.,'’\s](?=[0#x]))*)(.*)$/s;

/** A picture such as `$#,##0.00;($#,##0.00)`, of the switch `\#`. It is written with its author's marks. */
export function writeInPicture(value: number, picture: string, usualPoint: string): string {
  const sections = picture.split(/;(?=(?:[^']*'[^']*')*[^']*$)/);
  const own = value < 0 ? sections[1] : value === 0 ? sections[2] : undefined;
  const section = own ?? sections[0]!;
  const [, before = section, digits = '', after = ''] = PICTURE.exec(section) ?? [];
  const point = /^#+[.,]##0$/.test(digits) ? '' : pointIn(digits.replace(/[#x]/g, '1'), usualPoint);
  const [wholePlaces = '', places = ''] = point ? digits.split(point) : [digits];
  const size = Math.abs(rounded(value, places.length));
  const [whole = '', fraction = ''] = size.toFixed(Math.min(places.length, 20)).split('.');
  const padded = whole.replace(/^0/, '').padStart(wholePlaces.replace(/[^0]/g, '').length, '0');
  const kept = fraction.replace(/0+$/, '').padEnd(places.replace(/#+$/, '').length, '0');
  const number = grouped(padded || (kept ? '' : '0'), /[^0#x]/.exec(wholePlaces)?.[0] ?? '') + (kept && point + kept);

  const isNegative = value < 0 && size > 0;
  const signOf = (mark: string): string => (isNegative ? '-' : mark === '+' && size > 0 ? '+' : '');
  const literal = (text: string): string =>
    text.replace(/'([^']*)'|[-+]/g, (mark, quoted?: string) => quoted ?? (own === undefined ? signOf(mark) : mark));
  const placesSign = own !== undefined || /[-+]/.test((before + after).replace(/'[^']*'/g, ''));
  return (placesSign ? '' : signOf('-')) + literal(before) + (digits && number) + literal(after);
}
