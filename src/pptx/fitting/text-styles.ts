import { advancesOf } from '../../drawing/text/font-metrics';
import type { MeasuredFont, MeasuredParagraph, ParagraphLayout, Spacing, Span } from '../../drawing/text/measure-text';
import { EMU_PER_POINT } from '../../drawing/units';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { designsOf, inheritance, masterTypeOf, placeholderOf } from '../shapes/placeholders';

const DEFAULT_SIZE = 1800;
const MASTER_STYLES: Readonly<Record<string, string>> = { title: 'p:titleStyle', body: 'p:bodyStyle' };
const NO_SPACE: Spacing = { amount: 0, inLines: false };

/** The first answer along a chain of inheritance. */
function first<Value>(
  chain: readonly (XmlElement | undefined)[],
  read: (element: XmlElement) => Value | undefined,
): Value | undefined {
  for (const element of chain) {
    const value = element && read(element);
    if (value !== undefined) return value;
  }
  return undefined;
}

function spacingOf(element: XmlElement | undefined): Spacing | undefined {
  const [given] = element?.children ?? [];
  const value = given?.numberAttr('val');
  if (!given || value === undefined) return undefined;
  // Strict files write "90%" where others write 90000.
  return given.name === 'a:spcPts'
    ? { amount: value / 100, inLines: false }
    : { amount: value / (given.attr('val')!.endsWith('%') ? 100 : 100_000), inLines: true };
}

const hebrewFontIn = (fonts: XmlElement | undefined): string | undefined =>
  fonts?.child('a:cs')?.attr('typeface') ||
  fonts?.children.find((font) => font.attr('script') === 'Hebr')?.attr('typeface');

/** How the text of one body looks, through its shape, layout, master and theme. */
export class TextStyles {
  readonly isTitle: boolean;
  /** Nearest first. */
  private readonly bodyProperties: readonly (XmlElement | undefined)[];
  private readonly lists: readonly (XmlElement | undefined)[];
  private readonly themeFonts: XmlElement | undefined;
  private readonly layouts = new Map<string, ParagraphLayout>();
  private readonly fonts = new Map<string, MeasuredFont>();

  /** `owner` is the shape or the table. It may be a generated one, which then stands in a copy of `part`. */
  constructor(owner: XmlElement | undefined, part: Part) {
    const bodies = owner?.name === 'p:sp' ? inheritance(owner, part).map((shape) => shape.child('p:txBody')) : [];
    const master = [part, ...designsOf(part)].at(-1)!;
    const placeholder = owner?.name === 'p:sp' ? placeholderOf(owner) : undefined;
    const style = placeholder
      ? MASTER_STYLES[masterTypeOf(placeholder)]
      : owner?.name === 'p:sp'
        ? undefined
        : 'p:otherStyle';
    this.isTitle = style === MASTER_STYLES.title;
    this.bodyProperties = bodies.map((body) => body?.child('a:bodyPr'));
    this.lists = [
      ...bodies.map((body) => body?.child('a:lstStyle')),
      style === undefined ? undefined : master.xml().child('p:txStyles', style),
      part.file.main.xml().child('p:defaultTextStyle'),
    ];
    this.themeFonts = master.related('theme')[0]?.xml().child('a:themeElements', 'a:fontScheme');
  }

  /** An attribute of `a:bodyPr`. */
  body(name: string): string | undefined {
    return first(this.bodyProperties, (properties) => properties.attr(name));
  }

  /** `a:noAutofit`, `a:normAutofit` (shrink the text) or `a:spAutoFit` (grow the shape). */
  get autofit(): string {
    return (
      first(
        this.bodyProperties,
        (properties) => properties.children.find(({ name }) => /AutoFit$/i.test(name))?.name,
      ) ?? 'a:noAutofit'
    );
  }

  /** `bold` is for where a table's style makes it so. */
  font(paragraph: XmlElement, properties: XmlElement | undefined, bold = false): MeasuredFont {
    const level = paragraph.child('a:pPr')?.attr('lvl');
    const key = `${level}${bold}${properties?.markup}`;
    let font = this.fonts.get(key);
    if (font) return font;
    const chain = [properties, ...this.levels(paragraph).map((each) => each?.child('a:defRPr'))];
    const named = first(chain, (each) => each.child('a:latin')?.attr('typeface')) ?? '+mn';
    const themeFonts = (name: string): XmlElement | undefined =>
      this.themeFonts?.child(name.startsWith('+mj') ? 'a:majorFont' : 'a:minorFont');
    const themed = themeFonts(named)?.child('a:latin')?.attr('typeface');
    const complex = first(chain, (each) => each.child('a:cs')?.attr('typeface')) ?? named.replace(/^[^+].*/, '+mn');
    const hebrew = complex.startsWith('+') ? hebrewFontIn(themeFonts(complex)) : complex;
    const face = {
      family: named.startsWith('+') ? (themed ?? 'Calibri') : named,
      bold: first(chain, (each) => (each.attr('b') === undefined ? undefined : each.flag('b'))) ?? bold,
    };
    const hundredths = (name: string): number | undefined => first(chain, (each) => each.numberAttr(name));
    const capitals = first(chain, (each) => each.attr('cap')) === 'all';
    font = {
      ...face,
      capitals,
      size: (hundredths('sz') ?? DEFAULT_SIZE) / 100,
      spacing: (hundredths('spc') ?? 0) / 100,
      advances: advancesOf(face, hebrew),
    };
    this.fonts.set(key, font);
    return font;
  }

  paragraphs(body: XmlElement, bold = false): MeasuredParagraph[] {
    return body.childrenNamed('a:p').map((paragraph) => {
      const spans = paragraph.childrenNamed('a:r', 'a:br', 'a:fld').map((inline): Span => {
        const font = this.font(paragraph, inline.child('a:rPr'), bold);
        const text = inline.name === 'a:br' ? '\n' : (inline.child('a:t')?.text ?? '');
        return { font, text };
      });
      if (spans.length === 0)
        spans.push({ text: '', font: this.font(paragraph, paragraph.child('a:endParaRPr'), bold) });
      return { spans, layout: this.layout(paragraph) };
    });
  }

  private levels(paragraph: XmlElement): (XmlElement | undefined)[] {
    const name = `a:lvl${(paragraph.child('a:pPr')?.numberAttr('lvl') ?? 0) + 1}pPr`;
    return this.lists.map((list) => list?.child(name));
  }

  private layout(paragraph: XmlElement): ParagraphLayout {
    const own = paragraph.child('a:pPr');
    const key = own?.markup ?? '';
    let layout = this.layouts.get(key);
    if (layout) return layout;
    const chain = [own, ...this.levels(paragraph)];
    const points = (name: string): number => (first(chain, (each) => each.numberAttr(name)) ?? 0) / EMU_PER_POINT;
    const spacing = (name: string): Spacing | undefined => first(chain, (each) => spacingOf(each.child(name)));
    const bullet =
      first(chain, (each) => each.childrenNamed('a:buNone', 'a:buChar', 'a:buAutoNum', 'a:buBlip')[0]?.name) ??
      'a:buNone';
    // A bullet takes the room that the first line hangs by.
    const indent = bullet === 'a:buNone' ? points('indent') : Math.max(points('indent'), 0);
    const line = spacing('a:lnSpc') ?? { amount: 1, inLines: true };
    layout = {
      margin: points('marL'),
      indent,
      line,
      before: spacing('a:spcBef') ?? NO_SPACE,
      after: spacing('a:spcAft') ?? NO_SPACE,
    };
    this.layouts.set(key, layout);
    return layout;
  }
}
