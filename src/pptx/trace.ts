/** Shapes keep their ids on every copy of a slide, so only text and tables that depend on the data carry marks. */
import { Scope } from '../bindings/scope';
import { lyingAt, type OutputAddress, type Trace, type Traced } from '../bindings/trace';
import type { Marks, Source, Tracer } from '../bindings/tracer';
import type { Package } from '../ooxml/package/package';
import type { XmlElement } from '../ooxml/xml/element';
import { slideTargetOf } from './deck/compile-slide';
import type { Deck } from './deck/deck';
import { readSlides } from './deck/presentation';
import type { Page } from './deck/running-order';
import { graphicOf, shapesIn } from './shapes/shape';
import { readParagraph } from './text/paragraph-text';

/** Of an inserted slide: the binding that inserts it, in the item that it was inserted for. */
function sourceOfPage({ slide, scope, insertion, iterations }: Page, root: Scope): Source {
  const [host] = insertion.hosts;
  if (!host) return { target: slideTargetOf(slide), scope };
  const [, ...within] = iterations;
  const outside = within.slice(
    0,
    within.findIndex((each) => !(each instanceof Scope)),
  );
  return { target: host.target!, binding: host.binding, scope: (outside.at(-1) as Scope | undefined) ?? root };
}

class SlideReader {
  readonly found: Traced[] = [];

  constructor(
    private readonly tracer: Tracer,
    private readonly marks: Marks,
    private readonly targets: ReadonlySet<string>,
    private readonly isInserted: boolean,
  ) {}

  /** Without a mark, an element is where the template has it. `id` is what its target adds to its parent's. */
  private sourceOf(element: XmlElement, id: string, parent: Source): Source {
    if (this.isInserted) return parent;
    const target = `${parent.target}/${id}`;
    return this.marks.sourceOf(element) ?? (this.targets.has(target) ? { target, scope: parent.scope } : parent);
  }

  readShapes(tree: XmlElement, slide: number, parent: Source): void {
    for (const { element, id, kind } of shapesIn(tree)) {
      const address = { slide, shape: id };
      const source = this.sourceOf(element, id, parent);
      this.found.push(this.tracer.describe('shape', address, source));
      if (element.name === 'p:grpSp') this.readShapes(element, slide, source);
      else if (kind === 'table') this.readCells(graphicOf(element)!, address, source);
      else this.readText(element.child('p:txBody'), address, source);
    }
  }

  private readCells(table: XmlElement, shape: OutputAddress, parent: Source): void {
    for (const [row, line] of table.childrenNamed('a:tr').entries()) {
      for (const [column, cell] of line.childrenNamed('a:tc').entries()) {
        const address = { ...shape, row, column };
        const source = this.sourceOf(cell, `r${row}/c${column}`, parent);
        this.found.push(this.tracer.describe('cell', address, source));
        this.readText(cell.child('a:txBody'), address, source);
      }
    }
  }

  private readText(body: XmlElement | undefined, holder: OutputAddress, parent: Source): void {
    for (const [paragraph, element] of (body?.childrenNamed('a:p') ?? []).entries()) {
      const source = this.sourceOf(element, `p${paragraph}`, parent);
      const traced = this.tracer.describeParagraph(
        { ...holder, paragraph },
        source,
        readParagraph(element),
        this.marks,
      );
      const { indexes, item } = traced[0]!;
      this.found.push(...(this.isInserted ? traced.map((each) => ({ ...each, indexes, item })) : traced));
    }
  }
}

export function deckTrace(deck: Deck, pages: readonly Page[], scope: Scope, tracer: Tracer, marked: Package): Trace {
  const targets = new Set(deck.survey.targets.map(({ id }) => id));
  const slides = readSlides(marked);
  return (address) => {
    const { slide = -1 } = address;
    const page = pages[slide];
    if (!page) return [];
    const root = slides[slide]!.part.xml();
    const source = sourceOfPage(page, scope);
    const reader = new SlideReader(tracer, tracer.marksIn(root), targets, page.insertion.hosts.length > 0);
    const tree = root.child('p:cSld', 'p:spTree');
    if (tree) reader.readShapes(tree, slide, source);
    return lyingAt([tracer.describe('slide', { slide }, source), ...reader.found], address);
  };
}
