import { OVERFLOW } from '../../bindings/catalogue/pptx';
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { RowMeter } from '../fitting/row-heights';
import { pageStarts, roomBelow } from '../fitting/table-pages';
import { TextStyles } from '../fitting/text-styles';
import { gridOf, type Grid } from './grid';
import { writeTable, type WrittenTable } from './table-markup';
import type { TableTemplate } from './table-template';

/** A table whose rows or columns depend on the data. */
export class BoundTable {
  /** Whether the rows that do not fit go on to copies of the slide. */
  readonly continues: boolean;
  /** The binding that could let them, and does not. */
  readonly stopping: Site | undefined;
  private meter: RowMeter | undefined;

  constructor(
    readonly id: string,
    /** Its `p:graphicFrame`, in `part`. */
    readonly frame: XmlElement,
    private readonly part: Part,
    readonly template: TableTemplate,
    private readonly site: Site | undefined,
  ) {
    const choosers = [site, ...template.rows.map(({ repeat }) => repeat)].filter((each) =>
      each?.type.parameters.includes(OVERFLOW),
    );
    this.continues = choosers.some((each) => each!.binding.options.Overflow === 'Continue');
    this.stopping = this.continues ? undefined : choosers[0];
  }

  grid(scope: Scope): Grid {
    return gridOf(this.template, this.site, scope);
  }

  heightsOf(written: WrittenTable): number[] {
    this.meter ??= new RowMeter(new TextStyles(this.frame, this.part));
    return this.meter.heights(written, this.template.element.child('a:tblPr'));
  }

  /** A grid for each slide that the table needs, each with the header. */
  pages(scope: Scope): Grid[] {
    const grid = this.grid(scope);
    const { rows } = grid;
    // The rows are written once to be measured, into a draft that is thrown away.
    const context = {
      scope,
      part: new Draft(this.part.file, scope.rendering.limits).part(this.part),
      outcome: { lostShapes: false },
    };
    const heights = this.heightsOf(writeTable(this.template, grid, context));
    const header = this.headerRows();
    const starts = pageStarts(
      heights,
      header,
      roomBelow(this.frame, this.part),
      (row) => rows[row]!.mergesAll === true,
    );
    return starts.map((start, page) => ({
      ...grid,
      rows: [...rows.slice(0, header), ...rows.slice(start, starts[page + 1])],
    }));
  }

  /** Those above a repeated row; in a dynamic table the first row, with those that its cells span. */
  private headerRows(): number {
    const { rows } = this.template;
    if (this.site?.type.opens !== 'Rows') return rows.findIndex(({ repeat }) => repeat);
    return Math.max(1, Math.min(rows.length - 1, Math.max(...rows[0]!.cells.map(({ merge }) => merge.rows))));
  }
}
