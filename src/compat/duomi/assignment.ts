import { bulletMark, type GivenParagraph } from '../../pptx/facade';
import type { Field } from '../input';
import type { ChartBlock } from './chart-block';
import type { Region, Role } from './regions';
import { LINES, type Block, type GivenText, type Line, type SlideData } from './slide-data';
import type { TableBlock } from './table-block';

const BODIES: readonly Role[] = ['body', 'text', 'bullets', 'agenda'];

export const isBody = ({ role }: Region): boolean => BODIES.includes(role);

/** Which region of a template's slide takes which part of a request. */
export class Assignment {
  readonly texts = new Map<Region, { readonly field: Field; readonly paragraphs: GivenParagraph[] }>();
  readonly tables: [Region, TableBlock][] = [];
  readonly charts: [Region, ChartBlock][] = [];
  /** What the slide has no region for. */
  readonly unplacedLines: [Line | 'column header', GivenText][] = [];
  readonly unplacedBlocks: Block[] = [];
  readonly unused: Set<Region>;

  constructor(
    regions: readonly Region[],
    { lines, columns }: SlideData,
    private readonly slideWidth: number,
  ) {
    this.unused = new Set(regions);
    for (const name of LINES) if (lines[name]) this.placeLine(name, name, lines[name]);
    columns.forEach(({ header, blocks }, index) => {
      if (header) this.placeLine('column header', index === 0 ? 'leftHeader' : 'rightHeader', header);
      for (const block of blocks)
        if (!this.placeBlock(block, columns.length > 1 ? index : undefined)) this.unplacedBlocks.push(block);
    });
    // Many designs have no subtitle, but a text placeholder under the title.
    const subtitle = this.unplacedLines.findIndex(([name]) => name === 'subtitle');
    const spare = subtitle === -1 ? undefined : this.take(['body', 'text']);
    if (spare) {
      const [, { field, paragraphs }] = this.unplacedLines.splice(subtitle, 1)[0]!;
      this.write(
        spare,
        field,
        paragraphs.map((paragraph) => ({ ...paragraph, bullet: 'none' })),
      );
    }
  }

  /** A free region of the first of these roles that has one, on that side of the slide if possible. */
  private take(roles: readonly Role[], side?: number): Region | undefined {
    const free = roles.flatMap((role) => [...this.unused].filter((region) => region.role === role));
    const region = free.find((each) => this.isOn(each, side)) ?? free[0];
    if (region) this.unused.delete(region);
    return region;
  }

  private isOn({ box }: Region, side: number | undefined): boolean {
    return side === undefined || Number(box.x + box.width / 2 > this.slideWidth / 2) === side;
  }

  private write(region: Region, field: Field, paragraphs: readonly GivenParagraph[]): void {
    if (!this.texts.has(region)) this.texts.set(region, { field, paragraphs: [] });
    this.texts.get(region)!.paragraphs.push(...paragraphs);
  }

  private placeLine(name: Line | 'column header', role: Role, line: GivenText): void {
    const region = this.take([role]);
    if (region) this.write(region, line.field, line.paragraphs);
    else this.unplacedLines.push([name, line]);
  }

  private placeBlock(block: Block, side: number | undefined): boolean {
    if (block.type === 'table' || block.type === 'chart') {
      const region = this.take([block.type], side);
      if (region && block.type === 'table') this.tables.push([region, block]);
      else if (region && block.type === 'chart') this.charts.push([region, block]);
      return region !== undefined;
    }
    // Further text follows in the last region that took any.
    const bodyFor = (roles: readonly Role[]): Region | undefined => {
      const written = [...this.texts.keys()].filter(isBody);
      const isFreeOnSide = [...this.unused].some((region) => isBody(region) && this.isOn(region, side));
      return (
        (isFreeOnSide ? undefined : written.findLast((region) => this.isOn(region, side))) ??
        this.take(roles, side) ??
        written.at(-1)
      );
    };
    if (block.type === 'agenda') {
      const region = bodyFor(['agenda', 'body', 'bullets', 'text']);
      if (region) this.write(region, block.field, block.sections);
      return region !== undefined;
    }
    const first = bodyFor(
      block.prose.length > 0 ? ['text', 'body', 'bullets', 'agenda'] : ['bullets', 'body', 'text', 'agenda'],
    );
    if (!first) return false;
    const second =
      (first.role === 'text' && block.bullets.length > 0 && block.prose.length > 0 && this.take(['bullets'], side)) ||
      first;
    this.write(
      first,
      block.field,
      block.prose.map((paragraph) => ({ ...paragraph, bullet: 'none' })),
    );
    this.write(
      second,
      block.field,
      block.bullets.map((paragraph) => ({ ...paragraph, bullet: bulletMark() })),
    );
    return true;
  }
}
