import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { plainParagraph } from '../compile/paragraphs';
import { fieldMark, fieldStart, type WordField } from '../field-marks';
import type { Additions } from '../output/additions';
import { Properties } from '../properties';
import { RunWriter } from '../runs';
import { contentIn } from '../structure';
import { entriesOf, type Entry } from './contents-entries';
import { ContentsLook, EMPHASIS, type LineLook, type OldLine } from './contents-look';
import type { FinishedText } from './finished-text';
import { Unknowable, type Instruction } from './instruction';
import type { FieldResults } from './results';
import { removeAll, replaceResult } from './rewrite';
import { firstFrom, textOf } from './story-text';

interface Line extends Entry {
  /** Of the bookmark that it leads to. */
  readonly anchor: string;
  readonly page: string;
}

interface StoredLine extends OldLine {
  readonly anchor: string | undefined;
  readonly text: string;
}

/** Word numbers the bookmarks of its own tables with nine digits. */
const FIRST_ANCHOR = 900_000_001;
const LONGEST_MARK = 40;

const wordingOf = (entries: readonly Entry[]): string =>
  JSON.stringify(entries.map(({ level, number, spans }) => [level, number, textOf(spans)]));

/** Rebuilds the tables of contents and of figures in the body. */
export class Contents {
  /** The bookmarks that Word made for such tables, by the paragraphs that they start in. */
  private readonly anchors = new Map<XmlElement, string[]>();
  private lastId = 0;
  private nextAnchor = FIRST_ANCHOR;

  constructor(
    private readonly text: FinishedText,
    private readonly results: FieldResults,
    private readonly additions: Additions,
    private readonly edits: XmlEdits,
  ) {
    for (const { root } of text.stories)
      for (const [, id] of root.source.matchAll(/ w:id=["'](\d+)/g)) this.lastId = Math.max(this.lastId, Number(id));
    for (const [key, { mark }] of text.body.bookmarks) {
      const paragraph = /^_(toc|_refheading|heading=)/.test(key) ? text.findBookmark(key)?.paragraph : undefined;
      if (paragraph) this.anchors.set(paragraph, [...(this.anchors.get(paragraph) ?? []), mark.attr('w:name')!]);
    }
  }

  /** A table whose headings are still the template's stays as its author left it, with Word's own page numbers. */
  rebuild(field: WordField): void {
    const { text, results } = this;
    const first = field.begin.closest('w:p');
    const opening = field.isSimple ? field.begin : (field.separator ?? field.end).parent!;
    if (!first || opening.parent !== first)
      throw new Unknowable('it begins inside a link, a tracked change or a content control');
    const instruction = results.instructionOf(field);
    const entries = entriesOf(instruction, results, instruction.value('b'));
    const stored = this.storedLines(field, entries);
    // Only a reference to its page gives a line the right number in a PDF.
    const isLive = ({ anchor, paragraph }: StoredLine): boolean =>
      anchor !== undefined &&
      text.findBookmark(anchor) !== undefined &&
      (instruction.has('n') || paragraph.markup.includes('PAGEREF'));
    const old = results.template && entriesOf(instruction, results.template);
    if (old && stored.length > 0 && stored.every(isLive) && wordingOf(old) === wordingOf(entries)) return;
    const lines = this.linesOf(entries, stored);
    const looks = new ContentsLook(
      stored,
      entries,
      first,
      instruction.has('c') || instruction.has('a'),
      text,
      this.additions,
    );
    const written = lines.map((line) => ({
      look: looks.of(line).paragraph,
      runs: runsOf(line, looks.of(line), instruction),
    }));
    this.write(field, first, written);
  }

  private storedLines(field: WordField, entries: readonly Entry[]): StoredLine[] {
    const { text } = this;
    const { body } = text;
    const { start, end } = field.result;
    const levels = new Map(entries.map(({ paragraph, level }) => [paragraph, level]));
    const paragraphs = body.paragraphs.slice(
      firstFrom(body.paragraphs, field.begin.closest('w:p')!.start),
      firstFrom(body.paragraphs, end),
    );
    return paragraphs.flatMap((paragraph) => {
      const own = { start: Math.max(start, paragraph.start), end: Math.min(end, paragraph.end) };
      const shown = textOf(body.spansIn(own, () => undefined));
      const anchor =
        paragraph.find('w:hyperlink')?.attr('w:anchor') ?? /PAGEREF\s+([^\s<"]+)/.exec(paragraph.markup)?.[1];
      const heading = anchor === undefined ? undefined : text.findBookmark(anchor)?.paragraph;
      const level = text.levelInStyles(paragraph, 'toc') ?? (heading && levels.get(heading));
      if (heading && levels.has(heading)) this.anchors.set(heading, [anchor!, ...(this.anchors.get(heading) ?? [])]);
      return shown.trim() ? [{ paragraph, anchor, level, text: shown }] : [];
    });
  }

  private linesOf(entries: readonly Entry[], stored: readonly StoredLine[]): Line[] {
    const { text, results } = this;
    const storedPages = new Map(stored.map(({ anchor, text: line }) => [anchor, /\t(\d+)$/.exec(line)?.[1]]));
    let uncounted = 0;
    return entries.map((entry) => {
      const anchor = this.anchorOf(entry.paragraph);
      uncounted = results.template?.text.pages.uncountedBefore(anchor, storedPages.get(anchor)) ?? uncounted;
      return { ...entry, anchor, page: text.pages.labelOf(entry.paragraph, uncounted) };
    });
  }

  /** A heading that has no bookmark gains one. */
  private anchorOf(paragraph: XmlElement): string {
    const [known] = this.anchors.get(paragraph) ?? [];
    if (known) return known;
    let name: string;
    do name = `_Toc${this.nextAnchor++}`;
    while (this.text.body.bookmarks.has(name.toLowerCase()));
    const id = ++this.lastId;
    const content = contentIn(paragraph);
    const first = content.find((child) => child.find('w:t')) ?? content[0]!;
    this.edits
      .before(first, `<w:bookmarkStart w:id="${id}" w:name="${name}"/>`)
      .append(paragraph, `<w:bookmarkEnd w:id="${id}"/>`);
    this.anchors.set(paragraph, [name]);
    return name;
  }

  /** The first line goes into the paragraph that the field begins in, whose end tag then ends the last line. */
  private write(field: WordField, first: XmlElement, lines: readonly { look: Properties; runs: string }[]): void {
    const { edits } = this;
    const last = field.end.closest('w:p')!;
    const own = first.child('w:pPr');
    const looks = lines.map(({ look }) => look);
    if (looks.length === 0) looks.push(plainParagraph(first));
    looks[0] = looks[0]!.with({ 'w:pageBreakBefore': own?.child('w:pageBreakBefore')?.markup });
    looks.push(looks.pop()!.with({ 'w:sectPr': own?.child('w:sectPr')?.markup }));
    // In a traced render, every line leads back to where the table begins.
    const origin =
      /<!--[^<>]*-->$/.exec(first.source.slice(Math.max(0, first.start - LONGEST_MARK), first.start))?.[0] ?? '';
    let markup = lines
      .map(({ runs }, at) => (at > 0 ? `</w:p>${origin}<w:p>${looks[at]!.markup}` : '') + runs)
      .join('');
    edits.remove(own).prepend(first, looks[0]!.markup);
    if (field.isSimple) {
      edits.replace(field.begin, fieldStart(field.ownCode.trim()) + markup + fieldMark('end'));
      return;
    }
    const holdsOnlyLine =
      last !== first &&
      last.find('w:t') &&
      !last.child('w:pPr', 'w:sectPr') &&
      last.findAll('w:r').at(-1) === field.end.parent &&
      last.parent === first.parent;
    if (holdsOnlyLine) {
      markup += fieldMark('end');
      removeAll(edits, [last]);
    }
    replaceResult(edits, field, markup);
  }
}

function runsOf({ number, spans, anchor, page, hasPage }: Line, look: LineLook, instruction: Instruction): string {
  const writer = new RunWriter(look.text);
  const title = spans.map(({ text, run }) => {
    const own = Properties.of('w:rPr', run?.child('w:rPr'));
    return writer.with(Object.fromEntries(EMPHASIS.map((name) => [name, own.get(name)]))).markup(text);
  });
  const pageWriter = new RunWriter(look.page);
  let runs = writer.markup(number.trimEnd()) + pageWriter.markup(number.slice(-1)) + title.join('');
  if (hasPage) {
    runs += pageWriter.markup(instruction.value('p') || '\t');
    runs +=
      fieldStart(`PAGEREF ${anchor} \\h`, look.page.markup) +
      pageWriter.markup(page) +
      fieldMark('end', look.page.markup);
  }
  return instruction.has('h')
    ? `<w:hyperlink w:anchor="${escapeAttribute(anchor)}" w:history="1">${runs}</w:hyperlink>`
    : runs;
}
