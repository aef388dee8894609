import type { Scope } from '../../bindings/scope';
import { lyingAt, type OutputAddress, type Trace, type Traced } from '../../bindings/trace';
import type { Marks, Source, Tracer } from '../../bindings/tracer';
import type { Package, Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import type { WordDocument } from '../document';
import { ParagraphText } from '../paragraph-text';
import { isProperties, outermost } from '../structure';

const STORIES = ['w:body', 'w:hdr', 'w:ftr', 'w:footnote', 'w:endnote', 'w:comment'];

/** A note's separator is no text of the author's. */
const isSkipped = (element: XmlElement): boolean =>
  element.name === 'mc:Fallback' ||
  isProperties(element) ||
  (/^w:(foot|end)note$/.test(element.name) && (element.attr('w:type') ?? 'normal') !== 'normal');

/** The way to each paragraph of a story's text. */
function blockPaths(holder: XmlElement, path: readonly number[], found: Map<XmlElement, number[]>): void {
  for (const [index, element] of outermost(holder, 'w:p', 'w:tbl', 'w:tr', 'w:tc').entries()) {
    if (element.name === 'w:p') found.set(element, [...path, index]);
    else blockPaths(element, [...path, index], found);
  }
}

type SourceOf = (element: XmlElement) => Source | undefined;

class PartReader {
  readonly found: Traced[] = [];
  private paragraphs = 0;
  private tables = 0;
  private readonly paths = new Map<XmlElement, number[]>();
  private readonly cells = new Map<XmlElement, OutputAddress>();

  constructor(
    private readonly tracer: Tracer,
    private readonly marks: Marks,
    private readonly sourceOf: SourceOf,
  ) {}

  /** What has no source of its own, such as the paragraph that is added to end a cell, has that of what holds it. */
  read(holder: XmlElement, within: OutputAddress, outer: Source): void {
    const { tracer, found } = this;
    if (STORIES.includes(holder.name)) blockPaths(holder, [], this.paths);
    for (const element of holder.children) {
      if (isSkipped(element)) continue;
      const source = this.sourceOf(element) ?? outer;
      let address = within;
      if (element.name === 'w:tbl') this.numberCells(element, within.part);
      else if (element.name === 'w:tc') {
        address = this.cells.get(element) ?? within;
        found.push(tracer.describe('cell', address, source));
      } else if (element.name === 'w:p') {
        address = { ...within, paragraph: this.paragraphs++, blocks: this.paths.get(element) };
        found.push(...tracer.describeParagraph(address, source, new ParagraphText(element), this.marks));
      } else if (element.name === 'w:drawing' || element.name === 'w:pict') {
        address = { ...within, drawing: element.children[0]?.child('wp:docPr')?.attr('id') };
        found.push(tracer.describe('drawing', address, source));
      }
      this.read(element, address, source);
    }
  }

  private numberCells(element: XmlElement, part: string | undefined): void {
    const table = this.tables++;
    for (const [row, line] of outermost(element, 'w:tr').entries())
      for (const [column, cell] of outermost(line, 'w:tc').entries())
        this.cells.set(cell, { part, table, row, column });
  }
}

export function documentTrace(document: WordDocument, scope: Scope, tracer: Tracer, marked: Package): Trace {
  const { targets } = document.survey;
  const read = (part: Part): Traced[] => {
    const story = document.stories.get(document.file.part(part.name)!);
    // A part that the render left alone is read in the template, where its elements are the targets themselves.
    const isUntouched = story?.part.packed === part.packed;
    const root = isUntouched ? story.root : part.xml();
    const marks = tracer.marksIn(root);
    const inTemplate: SourceOf = (element) => {
      const target = targets.get(element)?.id;
      return target === undefined ? undefined : { target, scope };
    };
    const reader = new PartReader(tracer, marks, isUntouched ? inTemplate : (element) => marks.sourceOf(element));
    reader.read(root, { part: part.name }, inTemplate((story ?? document.body).root)!);
    return reader.found;
  };

  const known = new Map<Part, Traced[]>();
  return (address) => {
    const part = address.part === undefined ? marked.main : marked.part(address.part);
    if (!part?.contentType.endsWith('+xml')) return [];
    if (!known.has(part)) known.set(part, read(part));
    return lyingAt(known.get(part)!, { ...address, part: part.name });
  };
}
