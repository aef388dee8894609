import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { colorMarkup, solidFill } from '../color';
import { FILLS, setFill } from '../fill';
import type { CharacterFormat } from './character-format';

export interface RunFormat extends CharacterFormat {
  /** The whole `a:hlinkClick`; empty to take a link away. */
  readonly link?: string;
}

export const RUN_PROPERTIES = [
  ...['a:ln', ...FILLS, 'a:effectLst', 'a:effectDag', 'a:highlight', 'a:uLnTx', 'a:uLn', 'a:uFillTx', 'a:uFill'],
  ...['a:latin', 'a:ea', 'a:cs', 'a:sym', 'a:hlinkClick', 'a:hlinkMouseOver', 'a:rtl', 'a:extLst'],
];
const NO_PROPERTIES = parseMarkup('<a:rPr/>');
const BASELINES = { sub: -25_000, super: 30_000 };
const SMALLEST_SIZE = 100;
const LARGEST_SIZE = 400_000;

/** DrawingML run properties with changes. Without a template they are an `a:rPr`. */
export function runProperties(given: XmlElement | undefined, format: RunFormat): string {
  const template = given ?? NO_PROPERTIES;
  // A tag is often marked as misspelt, and its value is not.
  const edits = new XmlEdits(template).setAttribute(template, 'err', undefined);
  const set = (name: string, value: string | number | undefined): void => {
    if (value !== undefined) edits.setAttribute(template, name, value);
  };
  const toggle = (on: boolean | undefined, yes: string, no: string): string | undefined =>
    on === undefined ? on : on ? yes : no;
  set('sz', format.size && Math.min(Math.max(Math.round(format.size * 100), SMALLEST_SIZE), LARGEST_SIZE));
  set('b', toggle(format.bold, '1', '0'));
  set('i', toggle(format.italic, '1', '0'));
  set('u', toggle(format.underline, 'sng', 'none'));
  set('strike', toggle(format.strike, 'sngStrike', 'noStrike'));
  set('cap', toggle(format.capitals, 'all', 'none'));
  set('spc', format.spacing && Math.min(Math.max(Math.round(format.spacing * 100), -LARGEST_SIZE), LARGEST_SIZE));
  set('baseline', format.script && BASELINES[format.script]);
  if (format.color) setFill(edits, template, RUN_PROPERTIES, solidFill(format.color));
  if (format.highlight)
    edits.setChild(
      template,
      'a:highlight',
      RUN_PROPERTIES,
      `<a:highlight>${colorMarkup(format.highlight)}</a:highlight>`,
    );
  if (format.font)
    edits.setChild(template, 'a:latin', RUN_PROPERTIES, `<a:latin typeface="${escapeAttribute(format.font)}"/>`);
  if (format.link !== undefined) edits.setChild(template, 'a:hlinkClick', RUN_PROPERTIES, format.link);
  return edits.toString();
}
