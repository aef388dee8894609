import type { Package } from '../../ooxml/package/package';
import type { Range } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { Definitions } from '../definitions';
import { inCode, type WordField } from '../field-marks';
import { readAmount, writeLike, type Amount } from './amounts';
import { chosenText } from './choice';
import { FinishedText } from './finished-text';
import { formatted, type Locale, type Plain } from './formats';
import { calculate } from './formula';
import { attempt, Instruction, LostTarget, Unknowable } from './instruction';
import { NoteNumbers } from './note-numbers';
import { Sequences } from './sequences';
import { squeezed, textOf, withoutHidden, type Span, type StoryText } from './story-text';
import { StyledTexts } from './style-references';
import { TableCells } from './table-cells';

/** A field's new result, or why it has none. Undefined where the one that it holds stands. */
export type Outcome = string | LostTarget | Unknowable | undefined;

/** A field that is being worked out. */
interface Asked {
  readonly field: WordField;
  readonly story: StoryText;
  readonly instruction: Instruction;
}

/** Fields read each other through the call stack. */
const MOST_DEPTH = 200;
const DIRECTION = /\b(ABOVE|BELOW|LEFT|RIGHT)\b/i;

const plain = (text: string | undefined): Plain | undefined => (text === undefined ? undefined : { text });

/** Works out the fields of a generated document, each once, and those that it reads first. */
export class FieldResults {
  private readonly outcomes = new Map<WordField, Outcome>();
  private readonly stories = new Map<WordField, StoryText>();
  private readonly tables = new Map<XmlElement, TableCells>();
  private readonly amounts = new Map<XmlElement, Amount | undefined>();
  private readonly totals = new Set<XmlElement | undefined>();
  private readonly styled: StyledTexts;
  private sequences: Sequences | undefined;
  private notes: NoteNumbers | undefined;
  private depth = 0;

  /** By the name of a field. Each gives undefined where the result that the field holds stands. */
  private readonly kinds: Readonly<Record<string, (asked: Asked) => Plain | undefined>> = {
    SEQ: (asked) => this.sequence(asked),
    REF: (asked) => this.reference(asked, asked.instruction.operands[0] ?? ''),
    NOTEREF: (asked) => this.noteReference(asked),
    PAGEREF: (asked) => this.pageReference(asked),
    STYLEREF: (asked) => plain(this.styleReferences(asked.field)[0]),
    IF: (asked) => this.choice(asked),
    '=': (asked) => this.formula(asked),
  };

  constructor(
    readonly text: FinishedText,
    private readonly locale: Locale,
    /** Those of the document that this one was made from, which tell what has changed. */
    readonly template?: FieldResults,
  ) {
    this.styled = new StyledTexts(text);
    for (const story of text.stories) {
      for (const field of story.fields) {
        this.stories.set(field, story);
        if (field.name === '=' && DIRECTION.test(field.ownCode)) this.totals.add(field.begin.closest('w:tc'));
      }
    }
  }

  outcomeOf(field: WordField): Outcome {
    if (this.outcomes.has(field) || field.isLocked) return this.outcomes.get(field);
    // A field that comes to read itself finds the result that it holds.
    this.outcomes.set(field, undefined);
    const isTooDeep = ++this.depth > MOST_DEPTH;
    const outcome = isTooDeep
      ? new Unknowable('it reads too long a chain of other fields')
      : attempt(() => this.workOut(field));
    this.depth--;
    this.outcomes.set(field, outcome);
    return outcome;
  }

  /** Hidden text counts only where there is no other, as when an author keeps a value in it for references to show. */
  private textIn(range: Range, story: StoryText): string {
    const spans = this.spansIn(range, story);
    return textOf(withoutHidden(spans)) || textOf(spans);
  }

  /** What a stretch shows once its fields are refreshed. */
  spansIn(range: Range, story: StoryText): Span[] {
    return story.spansIn(range, (field) => this.resultOf(field));
  }

  /** A field's code, with the results of the fields that lie in it, and a formula's addresses moved with their rows. */
  instructionOf(field: WordField): Instruction {
    const code = field.codeWith((inner, before) => {
      const result = this.resultOf(inner) ?? this.stories.get(inner)?.storedResult(inner) ?? '';
      return field.name === '=' ? result : inCode(result, before);
    });
    const cell = field.name === '=' ? field.begin.closest('w:tc') : undefined;
    return new Instruction(cell ? code.replace(/^[^\\]*/, (formula) => this.tableOf(cell).moved(formula, cell)) : code);
  }

  /** What a STYLEREF field may show. In a header there are several where it differs from page to page. */
  styleReferences(field: WordField): string[] {
    const story = this.stories.get(field)!;
    const instruction = this.instructionOf(field);
    const { body } = this.text;
    const found = this.styled.shownBy(field, story, instruction.operands[0] ?? '');
    const texts = found.map(
      (each) => this.paragraphNumber({ field, story, instruction }, each.paragraph, body) ?? this.textIn(each, body),
    );
    return [...new Set(texts)];
  }

  private resultOf(field: WordField): string | undefined {
    const outcome = this.outcomeOf(field);
    return outcome instanceof LostTarget ? '' : typeof outcome === 'string' ? outcome : undefined;
  }

  private workOut(field: WordField): string | undefined {
    const story = this.stories.get(field)!;
    const { name } = field;
    const isKnown = Object.hasOwn(this.kinds, name);
    if (!isKnown && !this.text.findBookmark(name)) return undefined;
    const asked = { field, story, instruction: this.instructionOf(field) };
    // The name of a bookmark alone is a reference to it.
    const result = isKnown ? this.kinds[name]!(asked) : this.reference(asked, name);
    return result && formatted(result, asked.instruction, this.locale);
  }

  private sequence({ field, story, instruction }: Asked): Plain | undefined {
    if (story !== this.text.body) return undefined;
    if (instruction.has('h') && instruction.formats.length === 0) return { text: '' };
    const [name = '', bookmark] = instruction.operands;
    this.sequences ??= new Sequences(this.text, (each) => this.instructionOf(each));
    const number = this.sequences.countAt(name, bookmark ? this.text.bookmark(bookmark).end : field.begin.start);
    return { text: String(number), number };
  }

  /** Undefined where the switches ask for no number. Word shows 0 for a paragraph that has none. */
  private paragraphNumber(asked: Asked, paragraph: XmlElement, home: StoryText): string | undefined {
    const { field, story, instruction } = asked;
    if (!['n', 'r', 'w', 's'].some((letter) => instruction.has(letter))) return undefined;
    const number = this.text.numberOf(paragraph, home);
    if (!number && /^\W*0\b/.test(story.storedResult(field))) return '0';
    if (!number) throw new Unknowable('the paragraph that it leads to has no number from a list');
    const shared = instruction.has('r') ? number.sharedWith(this.text.numberOf(field.begin.closest('w:p'), story)) : 0;
    return number.reference(instruction.has('n') ? 'own' : shared, instruction.has('t') || instruction.has('s'));
  }

  /** Word writes "above" and "below" in the language of the text. No binding changes which it is, so the word stays. */
  private withPosition(number: string, { field, story, instruction }: Asked, target: Range): Plain {
    if (!instruction.has('p')) return { text: number };
    const stored = /\s([\p{L}'’-]{3,}(?:\s[\p{L}'’-]+)*)$/u.exec(story.storedResult(field))?.[1];
    return { text: `${number} ${stored ?? (target.start < field.begin.start ? 'above' : 'below')}` };
  }

  private reference(asked: Asked, name: string): Plain | undefined {
    const bookmark = this.text.bookmark(name);
    const number = this.paragraphNumber(asked, bookmark.paragraph, bookmark.story);
    if (number !== undefined) return this.withPosition(number, asked, bookmark);
    return asked.instruction.has('p') ? undefined : { text: this.textIn(bookmark, bookmark.story) };
  }

  private noteReference(asked: Asked): Plain | undefined {
    const bookmark = this.text.bookmark(asked.instruction.operands[0] ?? '');
    const number = (this.notes ??= new NoteNumbers(this.text)).numberAt(bookmark);
    return number === undefined ? undefined : this.withPosition(number, asked, bookmark);
  }

  private pageReference({ field, story, instruction }: Asked): Plain | undefined {
    const { name, paragraph } = this.text.bookmark(instruction.operands[0] ?? '');
    const { pages } = this.text;
    const old = this.template?.text.pages;
    const page = pages.pageOfBookmark(name);
    const stored = story.storedResult(field);
    if (instruction.has('p') || page === undefined || (stored && page === old?.pageOfBookmark(name))) return undefined;
    return { text: pages.labelOf(paragraph, old?.uncountedBefore(name, stored) ?? 0) };
  }

  /** One that reads the page, or a field that only Word can fill, is left to Word. */
  private choice({ field, story, instruction }: Asked): Plain | undefined {
    if (field.inner.some((each) => each.name === 'PAGEREF' || this.resultOf(each) === undefined)) return undefined;
    const text = chosenText(instruction, this.locale.point);
    // A code holds no tabs and no ends of paragraphs as text, so a result that differs only in those stands.
    if (text === undefined || squeezed(text) === squeezed(story.storedResult(field))) return undefined;
    if (field.begin.closest('w:p') !== field.end.closest('w:p')) throw new Unknowable('it chooses between paragraphs');
    return { text };
  }

  private formula({ field, story, instruction }: Asked): Plain | undefined {
    // Word works out a formula with the page's number anew on each page.
    if (field.inner.some(({ name }) => name.includes('PAGE'))) return undefined;
    const { point } = this.locale;
    const cell = field.begin.closest('w:tc');
    const reader = {
      amountIn: (each: XmlElement): Amount | undefined => this.amountIn(each, story),
      isTotal: (each: XmlElement): boolean => this.totals.has(each),
    };
    const formula = /=([^\\]*)/.exec(instruction.text)![1]!;
    const read: Amount[][] = [];
    const number = calculate(formula, point, (name) => {
      read.push((cell && this.tableOf(cell).amounts(name, cell, reader)) ?? this.bookmarkedAmount(name));
      return read.at(-1)!.map(({ value }) => value);
    });
    const looks = /^\s*COUNT\b/i.test(formula) ? [] : read.flat().map(({ look }) => look);
    return { text: writeLike(number, looks, point), number };
  }

  private bookmarkedAmount(name: string): Amount[] {
    const bookmark = this.text.bookmark(name);
    const amount = readAmount(this.textIn(bookmark, bookmark.story), this.locale.point);
    return amount ? [amount] : [];
  }

  private amountIn(cell: XmlElement, story: StoryText): Amount | undefined {
    if (!this.amounts.has(cell)) this.amounts.set(cell, readAmount(this.textIn(cell, story), this.locale.point));
    return this.amounts.get(cell);
  }

  private tableOf(cell: XmlElement): TableCells {
    const table = cell.closest('w:tbl')!;
    if (!this.tables.has(table)) this.tables.set(table, new TableCells(table));
    return this.tables.get(table)!;
  }
}

/** Of a file as it is, in which nothing was left out. */
export function resultsOf(file: Package): FieldResults {
  const definitions = new Definitions(file);
  return new FieldResults(new FinishedText(file, definitions, () => true), {
    language: definitions.language,
    point: '.',
  });
}
