/**
 * Gives Word's own fields their new results. It reads nothing but a draft and the file that this started from, so it
 * can finish any document. It is loaded only for a template that has such fields.
 */
import type { Draft } from '../../ooxml/package/draft';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { remembered } from '../../ooxml/xml/remembered';
import { ROW_MARKS } from '../compile/row-marks';
import type { WordField } from '../field-marks';
import type { Additions } from '../output/additions';
import { valueOf } from '../properties';
import { Contents } from './contents';
import { FinishedText, storyParts } from './finished-text';
import { attempt, LostTarget, Unknowable } from './instruction';
import { FieldResults, resultsOf } from './results';
import { elementsIn, remove, unlink, unwrap, writeCode, writeResult } from './rewrite';
import type { StoryText } from './story-text';

/** A field or a link of the generated document that cannot be right. */
export interface FieldFault {
  /** Its first element. */
  readonly element: XmlElement;
  /** That of a link is its bookmark's name. */
  readonly code: string;
  /** What it showed in the template. */
  readonly shown: string;
  /** Why its result cannot be worked out. Undefined where what it leads to was left out. */
  readonly reason: string | undefined;
}

export interface FieldSettings {
  /** The styles and lists that the draft is still to gain. A table of contents may add to them. */
  readonly additions: Additions;
  /** That of the numbers in the document, where the template names one. */
  readonly culture: string | undefined;
  /** Whether a reference to this bookmark was broken before anything was left out. Such a one is left as it is. */
  wasBroken(bookmark: string): boolean;
  /** Whether a bookmark held nothing before anything was left out. */
  wasEmpty(bookmark: string): boolean;
  checkTime(): void;
}

const NOT_TEXT = /<(w:(tbl|drawing|pict|object)|m:oMath)[\s>]/;

const withoutMarks = (text: string): string => text.replace(/[\u200e\u200f]/g, '').replaceAll('\u2011', '-');

function decimalMark(text: FinishedText, culture: string | undefined): string {
  if (!culture) return valueOf(text.settings, 'w:decimalSymbol') ?? '.';
  return new Intl.NumberFormat(culture).format(0.5).includes(',') ? ',' : '.';
}

class StoryRefresher {
  readonly faults: FieldFault[] = [];
  readonly edits: XmlEdits;
  /** The fields whose results are written anew, with all the fields and links that they hold. */
  private readonly rewritten = new Set<WordField | undefined>();
  private readonly tables: WordField[] = [];
  private contents: Contents | undefined;

  constructor(
    private readonly story: StoryText,
    private readonly text: FinishedText,
    private readonly results: FieldResults,
    private readonly settings: FieldSettings,
  ) {
    this.edits = new XmlEdits(story.root);
    for (const field of story.fields) {
      settings.checkTime();
      if (this.rewritten.has(field.parent) && field.parent!.shows(field.begin)) this.rewritten.add(field);
      else if (!field.isLocked) this.refresh(field);
    }
    for (const link of story.root.findAll('w:hyperlink')) {
      const bookmark = link.attr('r:id') ? undefined : link.attr('w:anchor');
      if (!bookmark || !this.isLost(bookmark) || this.tables.some((table) => table.shows(link))) continue;
      unwrap(this.edits, link);
      const shown = link
        .findAll('w:t')
        .map(({ text: piece }) => piece)
        .join('');
      this.faults.push({ element: link, code: bookmark, shown, reason: undefined });
    }
  }

  private isLost(bookmark: string): boolean {
    return !this.text.findBookmark(bookmark) && !this.settings.wasBroken(bookmark);
  }

  private refresh(field: WordField): void {
    const { edits, results, story } = this;
    if (field.name === 'HYPERLINK') return this.checkLink(field);
    const outcome = field.name === 'TOC' ? this.rebuild(field) : results.outcomeOf(field);
    if (outcome instanceof Unknowable) return this.report(field, outcome.message);
    if (outcome instanceof LostTarget) {
      if (outcome.bookmark !== undefined && this.settings.wasBroken(outcome.bookmark)) return;
      // Word would print an error in its place the next time that it refreshes the field.
      this.rewritten.add(field);
      remove(edits, field);
      return this.report(field, undefined);
    }
    if (outcome === undefined) return;
    if (field.name === '=' && field.inner.length === 0) {
      const code = results.instructionOf(field).text;
      if (code !== field.ownCode) writeCode(edits, field, code);
    }
    if (withoutMarks(outcome) === withoutMarks(story.storedResult(field))) return;
    if (elementsIn(field.result, field.begin).some((element) => NOT_TEXT.test(element.markup)))
      return this.report(field, 'it shows more than text');
    this.rewritten.add(field);
    writeResult(edits, field, outcome);
  }

  private checkLink(field: WordField): void {
    const instruction = this.results.instructionOf(field);
    const bookmark = instruction.operands[0] ? undefined : instruction.value('l');
    if (!bookmark || !this.isLost(bookmark)) return;
    unlink(this.edits, field);
    this.report(field, undefined);
  }

  private rebuild(field: WordField): Unknowable | LostTarget | undefined {
    if (this.story !== this.text.body) return undefined;
    this.contents ??= new Contents(this.text, this.results, this.settings.additions, this.edits);
    const fault = attempt(() => this.contents!.rebuild(field));
    if (fault) return fault;
    this.rewritten.add(field);
    this.tables.push(field);
    return undefined;
  }

  private report(field: WordField, reason: string | undefined): void {
    const shown = withoutMarks(this.story.storedResult(field));
    this.faults.push({ element: field.begin, code: field.ownCode, shown, reason });
  }
}

const resultsIn = remembered(resultsOf);

/** Call it once the draft's text is written, and before its additions are. */
export function refreshFields(draft: Draft, settings: FieldSettings): FieldFault[] {
  const { definitions } = settings.additions;
  const text = new FinishedText(draft.toPackage(), definitions, settings.wasEmpty);
  const locale = { language: definitions.language, point: decimalMark(text, settings.culture) };
  const results = new FieldResults(text, locale, resultsIn(draft.source));
  const parts = storyParts(draft.main);
  return text.stories.flatMap((story) => {
    const { edits, faults } = new StoryRefresher(story, text, results, settings);
    const markup = edits.toString().replace(ROW_MARKS, '');
    if (markup !== story.root.source) parts.find(({ name }) => name === story.part.name)!.write(markup);
    return faults;
  });
}
