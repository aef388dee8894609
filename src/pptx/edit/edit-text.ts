import type { Binding } from '../../bindings/binding';
import type { BindEdit, TextEdit, TextRange } from '../../bindings/target';
import { checkApart, plainRange, rangeIn, snapped, tagsOf, valueRange } from '../../bindings/text-ranges';
import { CLOSER, hasCloser } from '../../bindings/written/tag';
import { checkBinding, invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { Part } from '../../ooxml/package/package';
import type { PartEdits } from '../../ooxml/package/part-edits';
import type { XmlElement } from '../../ooxml/xml/element';
import type { DeckSurvey, Holder, TargetSource, TextPlace } from '../survey';
import { readParagraph, type ParagraphText } from '../text/paragraph-text';
import { spliceText, type Splice } from './splice-text';

type TextHolder = Holder & { kind: 'text' };

/** The order of what is typed at one offset. */
enum Turn {
  Closer,
  RowRepeat,
  Opener,
  Insertion,
  CloserOfNothing,
  Replacement,
}

interface Typing extends Splice {
  readonly turn: Turn;
  /** For an opener, where its closer stands. Of two openers at one offset, the one that reaches further is first. */
  readonly closer?: TextPlace;
}

interface Wrapper {
  readonly tag: TextPlace;
  readonly closer: TextPlace;
}

const at = (paragraph: XmlElement, offset: number): TextPlace => ({ paragraph, start: offset, end: offset });

const compare = (a: TextPlace, b: TextPlace): number => a.paragraph.start - b.paragraph.start || a.start - b.start;

/** Whether each holds just one end of the other. */
function cross(added: Wrapper, other: Wrapper): boolean {
  const startsInside = compare(added.tag, other.tag) <= 0 && compare(other.tag, added.closer) < 0;
  const endsInside = compare(added.tag, other.closer) <= 0 && compare(other.closer, added.closer) < 0;
  return startsInside !== endsInside;
}

function paragraphsOf(source: TargetSource): XmlElement[] {
  if (source.kind === 'shape') return source.shape.element.child('p:txBody')?.childrenNamed('a:p') ?? [];
  if (source.kind !== 'text') return [];
  return source.element.name === 'a:p' ? [source.element] : source.element.findAll('a:p');
}

function isOpener({ paragraph, start, end }: TextPlace): boolean {
  return /[^>]>$/.test(readParagraph(paragraph).text.slice(start, end));
}

/** Gathers what edits type in a deck's paragraphs, and writes each paragraph once. */
export class TextEditor {
  private readonly typed = new Map<XmlElement, { part: Part; place: string; typings: Typing[] }>();
  private readonly added: (Wrapper & { readonly place: string })[] = [];
  private readonly removed = new Set<Holder>();

  constructor(private readonly survey: DeckSurvey) {}

  bind({ binding, range }: BindEdit, source: TargetSource, through: TargetSource, place: string): void {
    const { type } = checkBinding('pptx', 'text', binding);
    const text = writeBinding('pptx', 'text', binding);
    const first = paragraphsOf(source)[0];
    const last = paragraphsOf(through).at(-1);
    if (!first || !last || !('part' in source)) throw invalidEdit(`${type.name} is typed in text, and this has none.`);
    const { part } = source;
    if (type.repeatsRows) {
      const row = first.closest('a:tr');
      if (!row) throw invalidEdit('RowRepeat works only in a row of a table.');
      const shown = row.childrenNamed('a:tc').find((cell) => !cell.flag('hMerge') && !cell.flag('vMerge'));
      return this.type(part, place, { ...at(shown?.find('a:p') ?? first, 0), text, turn: Turn.RowRepeat });
    }
    const opening = readParagraph(first);
    if (!hasCloser(type)) {
      const stretch = valueRange(snapped(rangeIn(opening.text, range), opening.fields), tagsOf(opening.text, 'pptx'));
      return this.replace(part, place, { ...stretch, paragraph: first }, text);
    }
    if (first.parent !== last.parent || last.start < first.start)
      throw invalidEdit(`${type.name} must start and end in the same shape or cell.`);
    const closing = readParagraph(last);
    const whole = (paragraph: ParagraphText, stretch: TextRange | undefined): TextRange =>
      snapped(rangeIn(paragraph.text, stretch), [...paragraph.fields, ...tagsOf(paragraph.text, 'pptx')]);
    const head = first === last ? range : range && { start: range.start, end: opening.text.length };
    const tail = first === last ? range : range && { start: 0, end: range.end };
    const tag = at(first, whole(opening, head).start);
    const closer = at(last, whole(closing, tail).end);
    this.added.push({ tag, closer, place });
    this.type(part, place, { ...tag, text, turn: Turn.Opener, closer });
    this.type(part, place, {
      ...closer,
      text: CLOSER,
      turn: compare(tag, closer) ? Turn.Closer : Turn.CloserOfNothing,
    });
  }

  replaceText({ range, text }: TextEdit, source: TargetSource, place: string): void {
    if (source.kind !== 'text' || source.element.name !== 'a:p')
      throw invalidEdit(`${place}: text is replaced in one paragraph, and this is not one.`);
    const paragraph = readParagraph(source.element);
    const tags = tagsOf(paragraph.text, 'pptx');
    const stretch = plainRange(snapped(rangeIn(paragraph.text, range), paragraph.fields), tags);
    this.replace(source.part, place, { ...stretch, paragraph: source.element }, text);
  }

  /** Without a binding, the tag goes. What a wrapper surrounds stays. */
  change(holder: TextHolder, binding: Binding | undefined, place: string): void {
    const { part, tag, closer, bare } = holder;
    const wraps = binding !== undefined && hasCloser(checkBinding('pptx', 'text', binding).type);
    const written =
      binding &&
      (bare ? binding.key : writeBinding('pptx', 'text', binding) + (wraps && !closer && !isOpener(tag) ? CLOSER : ''));
    this.replace(part, place, tag, written ?? '');
    if (!closer || wraps) return;
    this.replace(part, place, closer, '');
    this.removed.add(holder);
  }

  /** Closes it at the end of its paragraph or, where nothing follows it there, at the end of the text. */
  close({ part, tag }: TextHolder, place: string): void {
    const followed = readParagraph(tag.paragraph).text.slice(tag.end).trim() !== '';
    const paragraph = followed ? tag.paragraph : tag.paragraph.parent!.childrenNamed('a:p').at(-1)!;
    this.type(part, place, { ...at(paragraph, readParagraph(paragraph).text.length), text: CLOSER, turn: Turn.Closer });
  }

  write(parts: PartEdits): void {
    this.checkNesting();
    for (const { part, place, typings } of this.typed.values()) {
      checkApart(place, typings);
      typings.sort((a, b) => a.turn - b.turn || (a.closer && b.closer ? compare(b.closer, a.closer) : 0));
      spliceText(parts.of(part), typings);
    }
  }

  /** A closer ends whichever wrapper was opened last, so two that cross would swap their ends. */
  private checkNesting(): void {
    if (this.added.length === 0) return;
    const standing = [...this.survey.holders.values()].flatMap((holder): Wrapper[] =>
      holder.kind === 'text' && holder.closer && !this.removed.has(holder)
        ? [{ ...holder, closer: holder.closer }]
        : [],
    );
    for (const added of this.added) {
      const isBeside = ({ tag }: Wrapper): boolean => tag.paragraph.parent === added.tag.paragraph.parent;
      const overruns = ({ tag, closer }: Wrapper): boolean =>
        compare(added.tag, tag) < 0 && compare(tag, added.closer) < 0 && compare(added.closer, closer) < 0;
      if (standing.filter(isBeside).some((other) => cross(added, other)) || this.added.filter(isBeside).some(overruns))
        throw invalidEdit(`${added.place}: this text lies partly inside another binding. Select all of that, or less.`);
    }
  }

  private replace(part: Part, place: string, stretch: TextPlace, text: string): void {
    this.type(part, place, { ...stretch, text, turn: stretch.start < stretch.end ? Turn.Replacement : Turn.Insertion });
  }

  private type(part: Part, place: string, typing: Typing): void {
    const known = this.typed.get(typing.paragraph);
    if (known) known.typings.push(typing);
    else this.typed.set(typing.paragraph, { part, place, typings: [typing] });
  }
}
