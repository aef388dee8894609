/** What a table of contents or of figures lists (ECMA-376 part 1, 17.16.5.68). */
import type { XmlElement } from '../../ooxml/xml/element';
import type { WordField } from '../field-marks';
import { valueOf } from '../properties';
import type { FinishedText } from './finished-text';
import type { Instruction } from './instruction';
import type { FieldResults } from './results';
import { firstFrom, textOf, withoutHidden, type Span } from './story-text';

export interface Entry {
  readonly paragraph: XmlElement;
  /** From 1. */
  readonly level: number;
  /** The paragraph's number, with the tab or the space that follows it. */
  readonly number: string;
  readonly spans: readonly Span[];
  readonly hasPage: boolean;
}

/** Whether a level lies in a range such as `1-3`. An empty one holds all. */
function isWithin(level: number, range = ''): boolean {
  const [first = 1, last = range ? first : 9] = range.match(/\d+/g)?.map(Number) ?? [];
  return level >= first && level <= last;
}

/** The styles of `\t "Title,1,Annex,2"`, with their levels. */
function namedStyles(list: string): [string, number][] {
  const words = list.split(/[,;]/).map((word) => word.trim());
  return words.flatMap((word, at): [string, number][] =>
    /^\d*$/.test(word) ? [] : [[word, Number(words[at + 1]) || 1]],
  );
}

/** One line, without space at its ends. */
function asLine(spans: readonly Span[], instruction: Instruction): Span[] {
  const breaks = instruction.has('x') ? /\r/g : /\n/g;
  const line = spans.map(({ text, run }) => ({ text: text.replace(breaks, ' '), run }));
  const shown = line.slice(
    line.findIndex(({ text }) => text.trim()),
    line.findLastIndex(({ text }) => text.trim()) + 1,
  );
  return shown.map(({ text, run }, at) => {
    const started = at === 0 ? text.trimStart() : text;
    return { text: at === shown.length - 1 ? started.trimEnd() : started, run };
  });
}

class EntryFinder {
  private readonly styles: readonly [string, number][];
  /** The name of the sequence whose captions are listed. */
  private readonly caption: string | undefined;

  constructor(
    private readonly instruction: Instruction,
    private readonly text: FinishedText,
    private readonly results: FieldResults,
  ) {
    this.styles = namedStyles(instruction.value('t') ?? '');
    this.caption = (instruction.value('c') || instruction.value('a'))?.toLowerCase();
  }

  entriesOf(paragraph: XmlElement, fields: readonly WordField[]): Entry[] {
    const { text, results, instruction, caption } = this;
    const sequence = fields.find(
      (field) => caption && field.name === 'SEQ' && results.instructionOf(field).operands[0]?.toLowerCase() === caption,
    );
    const level = sequence ? 1 : this.levelOf(paragraph);
    const typed = fields.flatMap((field) => (field.name === 'TC' ? this.typedEntry(paragraph, field) : []));
    if (!level) return typed;
    const withoutLabel = sequence && !instruction.value('c');
    const listedPart = withoutLabel ? { start: sequence.end.end, end: paragraph.end } : paragraph;
    const spans = withoutHidden(results.spansIn(listedPart, text.body));
    if (withoutLabel && spans[0]) spans[0] = { ...spans[0], text: spans[0].text.replace(/^[\s:.–—-]+/, '') };
    if (!textOf(spans).trim()) return typed;
    const listed = text.numberOf(paragraph, text.body);
    const number = listed?.label ? listed.label + (listed.isFollowedByTab ? '\t' : ' ') : '';
    return [{ paragraph, level, number, spans: asLine(spans, instruction), hasPage: this.hasPage(level) }, ...typed];
  }

  private hasPage(level: number): boolean {
    return !this.instruction.has('n') || !isWithin(level, this.instruction.value('n'));
  }

  private levelOf(paragraph: XmlElement): number | undefined {
    const { instruction, text } = this;
    if (paragraph.closest('w:txbxContent')) return undefined;
    const style = valueOf(paragraph, 'w:pPr', 'w:pStyle');
    const named = this.styles.find(([name]) => text.definitions.isStyle(style, name));
    if (named) return named[1];
    const takesHeadings = instruction.has('o') || ![...'tcafl'].some((letter) => instruction.has(letter));
    const heading = takesHeadings ? text.headingLevel(paragraph) : undefined;
    const level = heading ?? (instruction.has('u') ? text.definitions.outlineLevel(paragraph) : undefined);
    return level && isWithin(level, instruction.value('o')) ? level : undefined;
  }

  /** That of a TC field. */
  private typedEntry(paragraph: XmlElement, field: WordField): Entry[] {
    const { instruction } = this;
    const own = this.results.instructionOf(field);
    const kindOf = (each: Instruction): string => (each.value('f') || 'C').toUpperCase();
    const level = Number(own.value('l')) || 1;
    const isListed = (instruction.has('f') || instruction.has('l')) && kindOf(own) === kindOf(instruction);
    if (!isListed || !isWithin(level, instruction.value('l'))) return [];
    const spans = [{ text: own.operands[0] ?? '', run: undefined }];
    return [{ paragraph, level, number: '', spans, hasPage: this.hasPage(level) && !own.has('n') }];
  }
}

/** With `bookmark`, only what lies in that is listed. */
export function entriesOf(instruction: Instruction, results: FieldResults, bookmark?: string): Entry[] {
  const { text } = results;
  const { body } = text;
  const range = bookmark ? text.bookmark(bookmark) : undefined;
  const paragraphs = range
    ? body.paragraphs.slice(firstFrom(body.paragraphs, range.paragraph.start), firstFrom(body.paragraphs, range.end))
    : body.paragraphs;
  const tables = paragraphs.flatMap((paragraph) => body.fieldsOf(paragraph).filter(({ name }) => name === 'TOC'));
  const finder = new EntryFinder(instruction, text, results);
  return paragraphs.flatMap((paragraph) => {
    const entries = finder.entriesOf(paragraph, body.fieldsOf(paragraph));
    const last = entries.length > 0 && paragraph.findAll('w:t').at(-1);
    return last && tables.some((table) => table.shows(last)) ? [] : entries;
  });
}
