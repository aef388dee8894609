// Numbers as people type them. A browser's own number box drops what it does not expect, and so reads 12,5 as 125.

const decimalMarkOf = (locale: string | undefined): string => ((0.5).toLocaleString(locale).includes(',') ? ',' : '.');

/** Undefined unless it is one number beyond doubt: groups have three digits, and only a percentage has its sign. */
export function readTyped(text: string, isPercent: boolean, locale?: string): number | undefined {
  const mark = decimalMarkOf(locale);
  const bare = text
    .trim()
    .replace(/^−/, '-')
    .replace(isPercent ? /\s*%$/ : /$/, '');
  const group = mark === ',' ? "[.\\s']" : "[,\\s']";
  const [, whole, fraction = '0'] =
    new RegExp(`^([-+]?(?:\\d*|[1-9]\\d{0,2}(?:${group}\\d{3})+))(?:[${mark}](\\d+))?$`).exec(bare) ?? [];
  if (whole === undefined || !/\d/.test(bare)) return undefined;
  return Number(`${whole.replace(/[^-\d]/g, '')}.${fraction}e${isPercent ? -2 : 0}`);
}

/** The text that `readTyped` reads as this number. */
export function writeTyped(value: number, isPercent: boolean, locale?: string): string {
  return String(isPercent ? Number((value * 100).toPrecision(15)) : value).replace('.', decimalMarkOf(locale));
}
