/** How a Field turns data into the value of a cell. */
import { rendererOf, type Renderers, type TypeName } from '../../bindings/catalogue/type-name';
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { plainText } from '../../bindings/values';
import { dropForbidden } from '../../ooxml/xml/escape';
import type { BoundText } from '../bind/find';
import { replaceInRuns, type Run, textOf } from '../workbook/strings';
import { isoSerial, LONGEST_TEXT, type Value } from '../value';

export type Filler = (scope: Scope) => Value;

interface Dates {
  readonly date1904: boolean;
}

export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

function fitted(text: string, site: Site, scope: Scope): string | null {
  if (text.length <= LONGEST_TEXT) return text || null;
  const item = scope.list ? ` in item ${scope.index + 1}` : '';
  const cause = `The text${item} has ${text.length.toLocaleString('en-US')} characters. A cell holds at most 32,767.`;
  site.report(scope, 'error', 'excel-limit', cause);
  return text.slice(0, LONGEST_TEXT);
}

// eslint-disable-next-line no-control-regex -- These are the characters that a cell cannot hold as they are.
const UNFIT = /[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]/;
const cleaned = (text: string): string => (UNFIT.test(text) ? dropForbidden(withLineFeeds(text)) : text);

export const cellText = (text: string, site: Site, scope: Scope): Value => fitted(cleaned(text), site, scope);

/** `dates`: in a cell with a date format, whether serials count from 1904. */
function valueFiller(site: Site, dates: Dates | undefined): Filler {
  return (scope) => {
    const value = site.value(scope);
    if (typeof value === 'number') return Number.isFinite(value) ? value : null;
    if (typeof value === 'boolean') return value;
    const text = typeof value === 'string' ? value : plainText(value);
    if (text === undefined) return site.reportWrong(scope, value, 'a text or a number', null);
    return (dates && isoSerial(text, dates.date1904)) ?? cellText(text, site, scope);
  };
}

/** The types that give a cell its value: the fields among the names, and every typed tag. */
type FillingName = TypeName<'xlsx', 'name', { role: 'field' }> | TypeName<'xlsx', 'text'>;

const FILLERS: Renderers<FillingName, typeof valueFiller> = { Field: valueFiller };

/** For a binding that has its cell to itself. */
export const fieldFiller = (site: Site, dates: Dates | undefined): Filler =>
  rendererOf(FILLERS, site.type)(site, dates);

/** The runs of a cell's text with its tags filled. */
export function filledRuns({ runs, fields }: BoundText, scope: Scope): Run[] {
  const replacements = fields.map(({ site, start, end }) => ({ start, end, text: cleaned(site.text(scope)) }));
  return replaceInRuns(runs, replacements);
}

export function textFiller(text: BoundText): Filler {
  return (scope) => fitted(textOf(filledRuns(text, scope)), text.fields[0]!.site, scope);
}

/** A tag that is all of its cell gives a typed value, as a name does. */
export function soleField({ runs, fields }: BoundText): Site | undefined {
  const { site, start, end } = fields[0]!;
  return textOf(runs).trim().length === end - start ? site : undefined;
}
