import type { XmlAttribute, XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute, escapeText } from '../../ooxml/xml/escape';
import { compact } from '../../ooxml/xml/plan';
import { markupOf } from '../block-writer';
import type { Context, Copy, WordPiece, WordPlan } from '../context';
import { isShared, relink } from '../output/relationships';
import { TEXT } from './fillings';
import { originMark } from './marks';
import type { Surroundings } from './surroundings';

type Renew = (context: Context) => string;

/** Word makes these anew where they are missing. */
export const OPTIONAL_IDS = /^(w14:(paraId|textId|anchorId)|wp14:(anchorId|editId))$/;
export const NOTE_MARK = /^w:(footnote|endnote|comment)(Reference|RangeStart|RangeEnd)?$/;
const DESCRIPTIONS = ['descr', 'title', 'alt', 'o:title'];
export const SHAPE_IDS = ['o:spid', 'ShapeID', 'w:shapeid'];
/** A bookmark's name in a field's instruction, which Word may have split just before the name. */
const NAME_IN_FIELD = /(?<=(?:REF\s+|\\l\s+|^\s*)"?)[\p{L}_][\p{L}\p{N}_]*/giu;

const sameStory = (a: XmlElement, b: XmlElement): boolean => a.source === b.source;

/** A link leads into the copy that it stands in, if that holds the bookmark. */
function bookmarkName(name: string, { story }: Surroundings): Renew | undefined {
  const start = story.document.bookmarks.get(name.toLowerCase());
  if (!start) return undefined;
  return ({ copy: own, output }) => {
    let copy: Copy = own;
    while (copy.element && !(sameStory(copy.element, start) && copy.element.contains(start))) copy = copy.outer!;
    return output.ids.name(copy, name);
  };
}

function instruction(text: string, where: Surroundings): Renew | undefined {
  const names = new Map([...text.matchAll(NAME_IN_FIELD)].map(([name]) => [name, bookmarkName(name, where)]));
  if (![...names.values()].some(Boolean)) return undefined;
  return (context) => text.replace(NAME_IN_FIELD, (name) => names.get(name)?.(context) ?? name);
}

function renewal(element: XmlElement, { name, value }: XmlAttribute, where: Surroundings): Renew | undefined {
  const number =
    (kind: string): Renew =>
    (context) =>
      context.output.ids.number(context.copy, kind, value);
  const { part, document } = where.story;
  if (name.startsWith('r:') || name === 'o:relid') {
    const link = part.relationship(value);
    return link && (document.adapt || !isShared(link)) ? (context): string => relink(part, link, context) : undefined;
  }
  if (name === 'w:id') return number(NOTE_MARK.exec(element.name)?.[1] ?? 'annotation');
  if (name === 'w:val') return element.name === 'w:id' ? number('control') : undefined;
  if (name === 'id' && element.name === 'wp:docPr') return number('drawing');
  if (name === 'id' && /^wps:(txbx|linkedTxbx)$/.test(element.name)) return number('chain');
  if (SHAPE_IDS.includes(name) || (name === 'id' && /^v:(?!shapetype)/.test(element.name)))
    return ({ output, copy }) => output.ids.shape(copy, value);
  if (name === 'w:name' && /^w:(bookmark|move\w+Range)Start$/.test(element.name))
    return ({ output, copy }) => output.ids.name(copy, value);
  if (name === 'w:anchor' && element.name === 'w:hyperlink' && !element.attr('r:id')) return bookmarkName(value, where);
  return name === 'w:instr' ? instruction(value, where) : undefined;
}

/** An element's start tag without its closing bracket, with the ids that the copy at hand must have. */
export function startTag(element: XmlElement, where: Surroundings): WordPlan {
  const fillings = where.story.analysis.filled.get(element);
  const stale = where.overrides.undescribed?.contains(element) ? DESCRIPTIONS : undefined;
  if (!where.copied && !fillings && !stale) return [...originMark(element, where), element.openTag.slice(0, -1)];
  const attributes = element.attributes.map((attribute): WordPiece => {
    const { name, value, start, end } = attribute;
    if (where.copied && name === 'w14:paraId' && element.closest('w:comment'))
      // Replies and resolved states find their comment by its paragraph's id.
      return (out, { output, copy }) => out.write(` ${name}="${output.ids.paragraph(copy, value)}"`);
    if (where.copied && OPTIONAL_IDS.test(name)) return '';
    const renew = fillings?.get(name) ?? (where.copied ? renewal(element, attribute, where) : undefined);
    if (!renew) return stale?.includes(name) ? '' : element.source.slice(start, end);
    return (out, context): void => {
      const renewed = renew(context);
      if (renewed !== undefined) out.write(` ${name}="${escapeAttribute(renewed)}"`);
    };
  });
  const space = fillings?.has(TEXT) && !element.attr('xml:space') ? ' xml:space="preserve"' : '';
  return [...originMark(element, where), `<${element.name}`, ...attributes, space];
}

/** An element without child elements. */
export function leafPlan(element: XmlElement, where: Surroundings): WordPlan {
  const renew =
    where.story.analysis.filled.get(element)?.get(TEXT) ??
    (where.copied && element.name === 'w:instrText' ? instruction(element.text, where) : undefined);
  const content: WordPiece = renew
    ? (out, context): void => out.write(escapeText(renew(context) ?? ''))
    : element.innerMarkup;
  return [...startTag(element, where), ...(element.selfClosing ? ['/>'] : ['>', content, `</${element.name}>`])];
}

/** A VML shape type is defined once in a part, by the first shape that uses it. */
export function shapeTypePlan(type: XmlElement): WordPiece {
  return (out, { output, part }) => {
    const key = `${part.name} ${type.attr('id')}`;
    if (!output.shapeTypes.has(key)) out.write(type.markup);
    output.shapeTypes.add(key);
  };
}

/** The start or the end of a range. */
export function markPlan(mark: XmlElement, where: Surroundings): WordPiece {
  const plan = compact(leafPlan(mark, where));
  return (out, context) => out.writeMark(markupOf(plan, context));
}
