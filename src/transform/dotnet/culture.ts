import { Failure } from '../runtime/run';

const MOST_CULTURES = 500;

/** What .NET calls a culture: a locale that `Intl` knows, or the invariant one. */
export interface Culture {
  /** With Latin digits and the Gregorian calendar. */
  readonly locale: string;
  readonly region: string;
  readonly invariant: boolean;
}

const cultures = new Map<string, Culture>();

function lookUp(name: string): Culture {
  const invariant = name === '' || name.toLowerCase() === 'invariant';
  try {
    const { baseName } = new Intl.Locale(invariant ? 'en-US' : name.trim().replaceAll('_', '-'));
    const locale = new Intl.Locale(baseName, { numberingSystem: 'latn', calendar: 'gregory' });
    // Intl would fall back to the machine's own locale for one that it does not know.
    if (Intl.NumberFormat.supportedLocalesOf(baseName).length > 0)
      return { locale: locale.toString(), region: locale.maximize().region ?? '', invariant };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new Failure(
    'invalid-value',
    `There is no culture "${name}". Write a language and a region, such as 'en-GB' or 'da-DK'.`,
  );
}

/** Without a name, en-US. */
export function cultureOf(name: string | null | undefined): Culture {
  const key = name ?? 'en-US';
  let culture = cultures.get(key);
  if (!culture) {
    if (cultures.size >= MOST_CULTURES) cultures.clear();
    cultures.set(key, (culture = lookUp(key)));
  }
  return culture;
}

/** Remembers what is costly to ask `Intl`. */
export function perCulture<Facts>(ask: (culture: Culture) => Facts): (culture: Culture) => Facts {
  const known = new WeakMap<Culture, Facts>();
  return (culture) => known.get(culture) ?? known.set(culture, ask(culture)).get(culture)!;
}

/** Intl's no-break spaces become U+0020, and its direction marks go. */
export function plainSpaces(text: string): string {
  return text.replace(/[\u00a0\u202f]/g, ' ').replace(/[\u200e\u200f\u061c]/g, '');
}
