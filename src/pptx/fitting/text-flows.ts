import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { limitError } from '../../diagnostics/limits';
import { emuOf } from '../../drawing/shape-style';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { boxOnSlide, frameOf } from '../shapes/frame';
import { styleShape } from '../shapes/style';
import { given, shapeStyleOf } from '../shapes/style-model';
import { fitsIn, longestFitting } from './cut-text';
import { roomIn } from './fit-shape';
import { TextStyles } from './text-styles';

/** A shape that holds a FlowingText tag. */
export interface FlowBox {
  readonly site: Site;
  readonly part: Part;
  readonly shape: XmlElement;
  /** The position of the tag's paragraph. */
  readonly paragraph: number;
  /** The shape's Style binding. */
  style?: Site;
}

/** By the id of a box's binding: its text on one slide. */
export type TextShares = ReadonlyMap<string, string>;

/** A longer stretch without a space is broken anywhere, as East Asian text is. */
const LONGEST_WORD = 40;

/** Tells whether a text fits in the tag's place, beside the shape's other paragraphs. */
function fitTest({ shape, part, paragraph, style }: FlowBox, scope: Scope): (text: string) => boolean {
  const model = given(style?.model(scope, 'style') ?? {});
  const edits = new XmlEdits(parseMarkup(shape.markup));
  if (style) styleShape(edits, edits.element, frameOf(shape, part), shapeStyleOf(model, style, scope));
  const styled = parseMarkup(edits.toString());
  const styles = new TextStyles(styled, part);
  const box = boxOnSlide(shape, part);
  const size = {
    width: model.width ? emuOf(model.width) : box.width,
    height: model.height ? emuOf(model.height) : box.height,
  };
  const room = roomIn(size, styles);
  const paragraphs = styles.paragraphs(styled.child('p:txBody')!);
  const { layout, spans } = paragraphs[paragraph]!;
  return (text) => fitsIn(paragraphs.with(paragraph, { layout, spans: [{ font: spans[0]!.font, text }] }), room, true);
}

/** What fits, up to the end of a word where it can be, and the rest. */
function split(text: string, fits: (text: string) => boolean): [string, string] {
  const length = Math.max(
    1,
    longestFitting(text.length, (each) => fits(text.slice(0, each))),
  );
  if (length >= text.length) return [text, ''];
  const space = Math.max(text.lastIndexOf(' ', length), text.lastIndexOf('\n', length));
  const end =
    space > Math.max(0, length - LONGEST_WORD) ? space : length + Number(/[\udc00-\udfff]/.test(text[length]!));
  return [text.slice(0, end).trimEnd(), text.slice(end).trimStart()];
}

/** Shares long texts among the boxes that have their key, in the order of the slides. */
export class TextFlows {
  /** By scope and key: what no box has taken yet. */
  private readonly rests = new Map<Scope, Map<string, string>>();

  /** Call it last. Text is left over when its last box is on a slide that was hidden. */
  warnOfRests(all: readonly FlowBox[]): void {
    for (const [scope, rests] of this.rests) {
      for (const [key, rest] of rests) {
        const cause = `The end of "${key}" is left out, since the slide that would continue it is hidden.`;
        if (rest) all.find(({ site }) => site.key === key)?.site.report(scope, 'warning', 'overflow', cause);
      }
    }
  }

  /**
   * One entry for each time that the slide is needed: none where it only continues texts that have ended, and several
   * where it has a text's last box. `all` are the boxes of the slide's deck.
   */
  shares(all: readonly FlowBox[], slide: Part, scope: Scope): TextShares[] | undefined {
    const boxes = all.filter(({ part }) => part === slide);
    if (boxes.length === 0) return undefined;
    const rests = this.rests.get(scope) ?? this.rests.set(scope, new Map()).get(scope)!;
    const isLast = ({ site }: FlowBox): boolean =>
      all.findLast((other) => other.site.key === site.key && other.site.binding.scope === site.binding.scope)!.site ===
      site;
    const ends = boxes.filter(isLast);
    const tests = boxes.map((box) => fitTest(box, scope));
    const pages: TextShares[] = [];
    const { rendering } = scope;
    for (let open = boxes; open.some(({ site }) => rests.get(site.key) !== ''); open = ends) {
      rendering.checkTime();
      if (pages.length >= rendering.limits.slides)
        throw limitError('slides', rendering.limits, boxes[0]!.site.location.place);
      const shares = boxes.map(({ site }, index): [string, string] => {
        // On a copy, a text that has a box on a later slide waits for that one.
        if (pages.length > 0 && !ends.some((end) => end.site.key === site.key)) return [site.binding.id, ''];
        const [share, rest] = split(rests.get(site.key) ?? site.text(scope).replace(/\r\n?/g, '\n'), tests[index]!);
        rests.set(site.key, rest);
        return [site.binding.id, share];
      });
      pages.push(new Map(shares));
    }
    return pages;
  }
}
