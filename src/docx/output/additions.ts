import type { RichList } from '../../drawing/text/rich-text';
import type { Draft } from '../../ooxml/package/draft';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { XML_DECLARATION } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { Definitions } from '../definitions';
import { setting, valueOf } from '../properties';
import { documentPart } from './relationships';

const NUMBER_FORMATS = { 1: 'decimal', a: 'lowerLetter', A: 'upperLetter', i: 'lowerRoman', I: 'upperRoman' };
const BULLETS = ['•', '◦', '▪'];
const LEVELS = 9;
export const LEVEL_INDENT = 720;
const CONTENTS_INDENT = 220;
/** In half points. */
const HEADING_SIZES = [32, 26, 24, 22, 22, 22, 22, 22, 22];

/** Word knows these styles, but saves one only once it has been used. */
function builtInStyle(name: string, strict: boolean): string | undefined {
  const style = (kind: string, id: string, known: string, content: string): string =>
    `<w:style w:type="${kind}" w:styleId="${id}">${setting('w:name', known)}<w:qFormat/>${content}</w:style>`;
  const level = Number(/^heading ?([1-9])$/i.exec(name)?.[1]);
  if (level) {
    const paragraph = `<w:keepNext/><w:keepLines/><w:spacing w:before="240" w:after="80"/>${setting('w:outlineLvl', level - 1)}`;
    const size = HEADING_SIZES[level - 1]!;
    return style(
      'paragraph',
      `Heading${level}`,
      `heading ${level}`,
      `<w:pPr>${paragraph}</w:pPr><w:rPr><w:b/><w:bCs/>${setting('w:sz', size)}${setting('w:szCs', size)}</w:rPr>`,
    );
  }
  const depth = Number(/^toc ([1-9])$/.exec(name)?.[1]);
  if (depth) {
    const indent = `<w:ind w:${strict ? 'start' : 'left'}="${CONTENTS_INDENT * (depth - 1)}"/>`;
    return style('paragraph', `TOC${depth}`, name, `<w:pPr><w:spacing w:after="100"/>${indent}</w:pPr>`);
  }
  if (name === 'table of figures') return style('paragraph', 'TableofFigures', name, '');
  const others: Readonly<Record<string, readonly [string, string, string]>> = {
    hyperlink: ['character', 'Hyperlink', '<w:rPr><w:color w:val="0563C1"/><w:u w:val="single"/></w:rPr>'],
    strong: ['character', 'Strong', '<w:rPr><w:b/><w:bCs/></w:rPr>'],
    emphasis: ['character', 'Emphasis', '<w:rPr><w:i/><w:iCs/></w:rPr>'],
    title: ['paragraph', 'Title', '<w:rPr><w:sz w:val="56"/><w:szCs w:val="56"/></w:rPr>'],
    subtitle: [
      'paragraph',
      'Subtitle',
      '<w:rPr><w:color w:val="595959"/><w:sz w:val="28"/><w:szCs w:val="28"/></w:rPr>',
    ],
    quote: ['paragraph', 'Quote', '<w:pPr><w:jc w:val="center"/></w:pPr><w:rPr><w:i/><w:iCs/></w:rPr>'],
  };
  const [kind, id, content] = Object.hasOwn(others, name.toLowerCase()) ? others[name.toLowerCase()]! : [];
  return kind && style(kind, id!, id!, content!);
}

/** The styles and lists that one render adds to the template's. Those of the template never change. */
export class Additions {
  /** The template's and the new ones. */
  readonly definitions: Definitions;
  private readonly markup = { styles: '', abstractLists: '', lists: '' };
  private readonly last = { abstractLists: 0, lists: 0 };
  private readonly found = new Map<string, XmlElement | undefined>();
  private readonly plainLists = new Map<string, string>();

  constructor(private readonly draft: Draft) {
    this.definitions = new Definitions(draft.source);
  }

  add(kind: keyof Additions['markup'], id: string, markup: string): XmlElement {
    const element = parseMarkup(markup);
    this.markup[kind] += markup;
    this.definitions[kind].set(id, element);
    return element;
  }

  freshId(kind: keyof Additions['last']): string {
    do this.last[kind]++;
    while (this.definitions[kind].has(String(this.last[kind])));
    return String(this.last[kind]);
  }

  /** By its name or its id. */
  style(name: string): XmlElement | undefined {
    if (!this.found.has(name)) {
      const known = this.definitions.styleNamed(name) ?? this.definitions.styles.get(name);
      const markup = known ? undefined : builtInStyle(name.trim(), this.draft.source.strict);
      const id = markup && /w:styleId="(\w+)"/.exec(markup)![1]!;
      this.found.set(name, id ? (this.definitions.styles.get(id) ?? this.add('styles', id, markup)) : known);
    }
    return this.found.get(name);
  }

  private addList(abstract: string, overrides: string): string {
    const id = this.freshId('lists');
    this.add('lists', id, `<w:num w:numId="${id}">${setting('w:abstractNumId', abstract)}${overrides}</w:num>`);
    return id;
  }

  /** A list that looks like this one and counts from its start. */
  restartList(list: string): string {
    const own = this.definitions.lists.get(list)!;
    const overrides = [...this.definitions.levelsOf(list)].map(([index, level]) => {
      const override = own.childrenNamed('w:lvlOverride').find((each) => each.attr('w:ilvl') === index);
      const start = valueOf(override, 'w:startOverride') ?? valueOf(level, 'w:start') ?? 0;
      return `<w:lvlOverride w:ilvl="${index}">${setting('w:startOverride', start)}${override?.child('w:lvl')?.markup ?? ''}</w:lvlOverride>`;
    });
    return this.addList(valueOf(own, 'w:abstractNumId') ?? '0', overrides.join(''));
  }

  /** A list for an `ol` or a `ul`. */
  htmlList({ numbering, start, level }: RichList): string {
    const format = numbering ? NUMBER_FORMATS[numbering] : 'bullet';
    let abstract = this.plainLists.get(format);
    if (abstract === undefined) {
      const levels = Array.from({ length: LEVELS }, (_, index) => {
        const text = numbering ? `%${index + 1}.` : BULLETS[index % BULLETS.length]!;
        const indent = `<w:ind w:${this.draft.source.strict ? 'start' : 'left'}="${LEVEL_INDENT * (index + 1)}" w:hanging="360"/>`;
        return `<w:lvl w:ilvl="${index}">${setting('w:start', 1)}${setting('w:numFmt', format)}${setting('w:lvlText', text)}<w:pPr>${indent}</w:pPr></w:lvl>`;
      });
      this.plainLists.set(format, (abstract = this.freshId('abstractLists')));
      this.add(
        'abstractLists',
        abstract,
        `<w:abstractNum w:abstractNumId="${abstract}">${levels.join('')}</w:abstractNum>`,
      );
    }
    return this.addList(
      abstract,
      numbering ? `<w:lvlOverride w:ilvl="${level}">${setting('w:startOverride', start)}</w:lvlOverride>` : '',
    );
  }

  write(): void {
    const { styles, abstractLists, lists } = this.markup;
    if (styles) this.change('styles', (edits, root) => edits.append(root, styles));
    if (!lists) return;
    this.change('numbering', (edits, root) => {
      const cleanup = root.child('w:numIdMacAtCleanup');
      for (const [markup, next] of [
        [abstractLists, root.child('w:num') ?? cleanup],
        [lists, cleanup],
      ] as const) {
        if (next) edits.before(next, markup);
        else edits.append(root, markup);
      }
    });
  }

  private change(kind: string, make: (edits: XmlEdits, root: XmlElement) => void): void {
    const part = documentPart(this.draft.main, kind);
    const root =
      part.origin?.xml() ?? parseMarkup(`${XML_DECLARATION}<w:${kind}${xmlns(this.draft.source.strict, 'w')}/>`);
    const edits = new XmlEdits(root);
    make(edits, root);
    part.write(edits.toString());
  }
}
