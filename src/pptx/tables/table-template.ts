import type { Site } from '../../bindings/site';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Plan } from '../../ooxml/xml/plan';
import type { SlideContext } from '../context';

/** Cells of a template that are merged, or one that is not. */
export interface Merge {
  readonly anchor: CellTemplate;
  readonly rows: number;
  readonly columns: number;
}

export class CellTemplate {
  merge: Merge = { anchor: this, rows: 1, columns: 1 };
  readonly properties: XmlElement | undefined;
  /** Its own borders. */
  readonly top: XmlElement | undefined;
  readonly bottom: XmlElement | undefined;
  /** What follows the text: the properties and any extensions. */
  readonly tail: string;

  constructor(
    readonly element: XmlElement,
    /** Of its `a:txBody`. */
    readonly text: Plan<SlideContext>,
    /** Its id among the template's targets, if it is one. */
    readonly target?: string,
    /** Whether its text differs between the copies of its row. */
    readonly readsItem = true,
  ) {
    this.properties = element.child('a:tcPr');
    this.top = this.properties?.child('a:lnT');
    this.bottom = this.properties?.child('a:lnB');
    this.tail = element.children.map((child) => (child.name === 'a:txBody' ? '' : child.markup)).join('');
  }
}

export interface RowTemplate {
  readonly element: XmlElement;
  readonly height: number;
  /** Its RowRepeat binding. */
  readonly repeat: Site | undefined;
  /** One for each column. */
  readonly cells: readonly CellTemplate[];
}

export interface TableTemplate {
  readonly element: XmlElement;
  /** The `a:gridCol` elements. */
  readonly columns: readonly XmlElement[];
  readonly rows: readonly RowTemplate[];
}

/** Gives each cell the merge that it lies in, from the spans of the cells that start one. */
export function findMerges(rows: readonly RowTemplate[]): void {
  rows.forEach(({ cells }, top) =>
    cells.forEach((anchor, left) => {
      if (anchor.merge.anchor !== anchor) return;
      const covered = rows
        .slice(top, top + (anchor.element.numberAttr('rowSpan') ?? 1))
        .map((row) => row.cells.slice(left, left + (anchor.element.numberAttr('gridSpan') ?? 1)));
      const merge = { anchor, rows: covered.length, columns: covered[0]?.length ?? 1 };
      for (const cell of covered.flat()) cell.merge = merge;
    }),
  );
}
