import type { Scope } from '../../bindings/scope';
import { isObject } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import {
  aligned,
  bodyWith,
  cellProperties,
  CellTemplate,
  fitText,
  graphicOf,
  identityOf,
  OpenPart,
  restyle,
  type OpenSlide,
  type Shape,
} from '../../pptx/facade';
import type { Composition } from '../composition';
import type { Field } from '../input';
import type { InputZip } from '../input-zip';
import { fillChart } from './chart';
import { replaceWithMedia } from './media';
import { readAlignment, readPaint, stylesOf } from './styles';
import { readCellStyle, TableFilling } from './table';
import { fillPlaceholders, occurrencesIn, typeOf } from './text';

const TYPES = {
  text: 'text',
  list: 'list',
  table: 'table',
  chart: 'chart',
  'scatter-chart': 'scatter-chart',
  image: 'image',
  video: 'video',
} as const;

const holds = (element: XmlElement | undefined, key: string): boolean =>
  !!element && occurrencesIn(element).some((each) => each.key === key);

/** Adds the slide of a Slide object, and as many copies of it as its tables continue on. */
export function addSlides(deck: Composition, origin: Part, object: Field, zip: InputZip): void {
  const tables = new Map<string, TableFilling>();
  for (let page = 0; page === 0 || [...tables.values()].some(({ pages }) => page < pages); page++) {
    deck.scope.rendering.checkTime();
    new SlideFiller(deck.addSlide(origin), object, zip, deck.scope).fill(tables, page);
  }
}

class SlideFiller {
  /** The Text and List objects, by key. */
  private readonly texts = new Map<string, Field>();
  private readonly others: [string, Field, string][] = [];
  private readonly used = new Set<string>();

  constructor(
    private readonly slide: OpenSlide,
    private readonly object: Field,
    private readonly zip: InputZip,
    private readonly scope: Scope,
  ) {
    for (const [key, value] of object.entries().filter(([name]) => name !== 'template')) {
      const type = !isObject(value.json)
        ? 'text'
        : value.get('delete').flag()
          ? 'delete'
          : value.get('type').present
            ? value.get('type').choice(TYPES)
            : 'text';
      if (type === 'text' || type === 'list') this.texts.set(key, value);
      else if (type) this.others.push([key, value, type]);
    }
  }

  /** `fillings` are shared by the pages of one Slide object, by the id of their table. */
  fill(fillings: Map<string, TableFilling>, page: number): void {
    const { slide } = this;
    const known = occurrencesIn(slide.root).map(({ key }) => key);
    // Tables come last: their data is text, whatever braces it holds.
    for (const [key, value, type] of this.others)
      if (type === 'delete' || type === 'image' || type === 'video') this.replaceShapes(key, value, type);
    const filled = slide.shapes.filter(({ element }) =>
      [...this.texts.keys()].some((key) => holds(element.child('p:txBody'), key)),
    );
    for (const [key, value] of this.texts) if (typeOf(value) === 'text') this.styleHolders(key, value);
    const tables = this.others.flatMap(([key, value, type]) =>
      type === 'table' ? this.described(key, 'table').map((shape) => ({ shape, value })) : [],
    );
    this.fillText(
      slide,
      tables.map(({ shape }) => shape.element),
    );
    for (const {
      shape: { id },
      value,
    } of tables) {
      if (page === 0) fillings.set(id, new TableFilling(slide, id, value, this.scope));
      fillings.get(id)!.write(slide, page);
    }
    this.fillOwnedParts();

    for (const { id, element } of filled) {
      const overflow = fitText(slide, id);
      if (overflow) this.object.warn(`In "${identityOf(element)?.attr('name')}", ${overflow}.`, 'overflow');
    }
    for (const [key, value] of [...this.texts, ...this.others]) {
      if (this.used.has(key)) continue;
      const near = nearest(
        key,
        known.filter((each) => each !== key),
      );
      value.warn(`The template's slide has no place for this.${didYouMean(near)}`);
      value.skip();
    }
  }

  /** The tables or charts whose alt text is the key. */
  private described(key: string, ...kinds: Shape['kind'][]): Shape[] {
    const names = (shape: Shape): boolean =>
      ['descr', 'title'].some((name) =>
        [key, `{${key}}`].includes(identityOf(shape.element)?.attr(name)?.trim() ?? ''),
      );
    const shapes = this.slide.shapes.filter((shape) => kinds.includes(shape.kind) && names(shape));
    if (shapes.length > 0) this.used.add(key);
    return shapes;
  }

  private replaceShapes(key: string, value: Field, type: string): void {
    const { slide } = this;
    const isNamed = ({ element }: Shape): boolean =>
      type !== 'delete' && element.name !== 'p:grpSp' && identityOf(element)?.attr('name') === key;
    const shapes = slide.shapes.filter((shape) => holds(shape.element.child('p:txBody'), key) || isNamed(shape));
    const cells = type === 'delete' ? slide.root.findAll('a:txBody').filter((body) => holds(body, key)) : [];
    if (shapes.length + cells.length > 0) this.used.add(key);
    slide.edit((edits) => cells.forEach((body) => edits.replace(body, bodyWith(body, []))));
    if (type !== 'delete') for (const { id } of shapes) replaceWithMedia(slide, id, value, type === 'video', this.zip);
    else for (const { id } of [...shapes, ...this.described(key, 'table', 'chart', 'extendedChart')]) slide.remove(id);
  }

  /** `styles.shape` applies to the shape or the cell that holds the text. */
  private styleHolders(key: string, value: Field): void {
    const { slide } = this;
    const styles = stylesOf(value);
    if (!styles?.present) return;
    for (const { id } of slide.shapes.filter(({ element }) => holds(element.child('p:txBody'), key))) {
      const { align, anchor } = readAlignment(styles);
      restyle(slide, id, { ...readPaint(styles), anchor, paragraph: align && { align } });
    }
    slide.edit((edits) => {
      for (const cell of slide.root.findAll('a:tc').filter((each) => holds(each, key))) {
        const body = cell.child('a:txBody')!.markup;
        const { align } = readAlignment(styles);
        edits.replaceContent(
          cell,
          (align ? aligned(body, align) : body) + cellProperties(new CellTemplate(cell, []), readCellStyle(value), {}),
        );
      }
    });
  }

  /** `replaced` are tables whose text is about to go. */
  private fillText(open: OpenPart, replaced: readonly XmlElement[] = []): void {
    const occurrences = occurrencesIn(open.root).filter(
      ({ paragraph }) => !replaced.some((table) => table.contains(paragraph)),
    );
    for (const { key } of occurrences) {
      if (this.texts.has(key)) this.used.add(key);
      else this.object.warn(`The data has no text for {${key}}, so it stays on the slide.`, 'missing-key');
    }
    fillPlaceholders(open, occurrences, this.texts);
  }

  private fillOwnedParts(): void {
    const { part } = this.slide;
    const charts = this.others.flatMap(([key, value, type]) =>
      type.endsWith('chart')
        ? this.described(key, 'chart').map(({ element }) => ({
            chart: part.target(graphicOf(element)?.attr('r:id')),
            value,
            type,
          }))
        : [],
    );
    for (const owned of part.related('notesSlide', 'chart', 'diagramData', 'diagramDrawing')) {
      const open = new OpenPart(owned);
      this.fillText(open);
      open.save();
      const data = charts.find(({ chart }) => chart === owned);
      if (data) fillChart(open, data.value, data.type === 'scatter-chart');
    }
  }
}
