import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';

const COLORS = ['a:schemeClr', 'a:srgbClr', 'a:sysClr', 'a:prstClr', 'a:scrgbClr', 'a:hslClr'];
const ACCENTS = 6;
/** Past the sixth, Office's charts go round the accents again, darker and lighter by turns. */
const ROUNDS = [[], [60], [80, 20], [80], [60, 40], [50], [70, 30], [70], [50, 50]];

/** The formats of a series or a point: its own, and its marker's. */
function formatsOf(owner: XmlElement): XmlElement[] {
  return [owner.child('c:spPr'), owner.child('cx:spPr'), owner.child('c:marker', 'c:spPr')].filter(
    (each) => each !== undefined,
  );
}

/** What a reader would call its colour: that of its fill, else of its line, else of its marker. */
function mainColor(owner: XmlElement): XmlElement | undefined {
  const paints = formatsOf(owner).flatMap((format) => format.children.filter(({ name }) => name !== 'a:effectLst'));
  return paints.map((paint) => paint.find(...COLORS)).find(Boolean);
}

function accentOf(owner: XmlElement): number | undefined {
  const color = mainColor(owner);
  const number = /^accent(\d)$/.exec(color?.attr('val') ?? '')?.[1];
  return number && !color?.child('a:lumMod') ? Number(number) - 1 : undefined;
}

/** Hands out the theme's accents to the series or points that follow the template's, none of them twice. */
export class Accents {
  private readonly free: number[];
  private taken = 0;

  constructor(existing: readonly XmlElement[]) {
    const used = existing.map((owner, position) => accentOf(owner) ?? (mainColor(owner) ? undefined : position));
    const first = (used.at(-1) ?? existing.length - 1) + 1;
    this.free = Array.from({ length: ACCENTS }, (_, step) => (first + step) % ACCENTS).filter(
      (accent) => !used.includes(accent),
    );
  }

  /** Gives a copy of `owner` the next accent wherever it has its main colour. An automatic colour needs nothing. */
  recolor(edits: XmlEdits, owner: XmlElement): void {
    const position = this.free[this.taken] ?? ACCENTS + this.taken - this.free.length;
    this.taken++;
    const [scale, offset] = ROUNDS[Math.floor(position / ACCENTS) % ROUNDS.length]!;
    const shade = (scale ? `<a:lumMod val="${scale}000"/>` : '') + (offset ? `<a:lumOff val="${offset}000"/>` : '');
    const main = mainColor(owner);
    for (const color of formatsOf(owner).flatMap((format) => format.findAll(...COLORS))) {
      if (color.name !== main?.name || color.attr('val') !== main.attr('val')) continue;
      // A gradient's stops differ only by their tints, so those stay.
      const kept = color.children.filter(
        ({ name }) => !name.startsWith('a:lum') || (!shade && color.parent?.name === 'a:gs'),
      );
      const changes = shade + kept.map(({ markup }) => markup).join('');
      edits.replace(color, `<a:schemeClr val="accent${(position % ACCENTS) + 1}">${changes}</a:schemeClr>`);
    }
  }
}
