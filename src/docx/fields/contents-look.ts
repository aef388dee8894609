import type { XmlElement } from '../../ooxml/xml/element';
import { plainParagraph } from '../compile/paragraphs';
import type { Additions } from '../output/additions';
import { Properties, setting, textWidth, twips } from '../properties';
import type { Entry } from './contents-entries';
import type { FinishedText } from './finished-text';

/** A line of the table as the template has it. */
export interface OldLine {
  readonly paragraph: XmlElement;
  readonly level: number | undefined;
}

export interface LineLook {
  readonly paragraph: Properties;
  readonly text: Properties;
  readonly page: Properties;
}

/** What a heading lends to its line, so that a line does not hand it on to others. */
export const EMPHASIS = ['w:i', 'w:iCs', 'w:vertAlign'];
const WITHOUT_EMPHASIS = Object.fromEntries([...EMPHASIS, 'w:rPrChange'].map((name) => [name, undefined]));
/** In twentieths of a point: the room of one character of a number, and the gap behind the number. */
const DIGIT_WIDTH = 110;
const GAP = 220;

const isRight = (tab: XmlElement): boolean => ['right', 'end'].includes(tab.attr('w:val') ?? '');

/** Gives each new line the look of the template's first line of its level, or else Word's style for that level. */
export class ContentsLook {
  private readonly known = new Map<string, LineLook>();

  constructor(
    private readonly old: readonly OldLine[],
    private readonly entries: readonly Entry[],
    /** The paragraph that the table begins in. */
    private readonly first: XmlElement,
    private readonly listsCaptions: boolean,
    private readonly text: FinishedText,
    private readonly additions: Additions,
  ) {}

  of({ level, number }: Entry): LineLook {
    const isTabbed = number.endsWith('\t');
    const key = `${level} ${isTabbed}`;
    if (!this.known.has(key)) this.known.set(key, this.lookOf(level, isTabbed));
    return this.known.get(key)!;
  }

  private lookOf(level: number, isTabbed: boolean): LineLook {
    const model = this.old.find((line) => line.level === level)?.paragraph;
    const letters = (model ?? this.old[0]?.paragraph)?.findAll('w:t') ?? [];
    const runLook = (letter: XmlElement | undefined): Properties => {
      const own = Properties.of('w:rPr', letter?.parent!.child('w:rPr')).with(WITHOUT_EMPHASIS);
      return model ? own : new Properties('w:rPr', { 'w:rStyle': own.get('w:rStyle'), 'w:noProof': '<w:noProof/>' });
    };
    const style = model ? undefined : this.additions.style(this.listsCaptions ? 'table of figures' : `toc ${level}`);
    const paragraph = style
      ? new Properties('w:pPr', {
          'w:pStyle': setting('w:pStyle', style.attr('w:styleId')!),
          'w:bidi': this.first.child('w:pPr', 'w:bidi')?.markup,
        })
      : plainParagraph(model).with({ 'w:pageBreakBefore': undefined });
    return {
      paragraph: paragraph.with({ 'w:tabs': this.tabsOf(model ?? style!, level, isTabbed) }),
      text: runLook(letters.find(({ text }) => /\p{L}{2}/u.test(text)) ?? letters[0]),
      page: runLook(letters.at(-1)).with({ 'w:rStyle': undefined }),
    };
  }

  /** A line needs a stop for its page, and one behind its number if it has one. `model` is a paragraph or a style. */
  private tabsOf(model: XmlElement, level: number, isTabbed: boolean): string | undefined {
    const { definitions, file } = this.text;
    const own = model.name === 'w:p' ? (model.child('w:pPr', 'w:tabs')?.children ?? []) : [];
    const style =
      model.name === 'w:p' ? definitions.styles.get(model.child('w:pPr', 'w:pStyle')?.attr('w:val') ?? '') : model;
    const inherited = style?.child('w:pPr', 'w:tabs')?.children ?? [];
    const stops = [...own, ...inherited].filter((tab) => tab.attr('w:val') !== 'clear');
    const tabs = own
      .filter((tab) => isTabbed || isRight(tab) || tab.attr('w:val') === 'clear')
      .map(({ markup }) => markup);
    if (isTabbed && stops.every(isRight)) {
      const indent = definitions.property(model, 'w:ind');
      const start = twips(indent, 'w:left') ?? twips(indent, 'w:start') ?? 0;
      const longest = this.entries.reduce(
        (most, each) => Math.max(most, each.level === level ? each.number.length : 0),
        0,
      );
      tabs.unshift(`<w:tab w:val="${file.strict ? 'start' : 'left'}" w:pos="${start + longest * DIGIT_WIDTH + GAP}"/>`);
    }
    if (!stops.some(isRight)) tabs.push(this.pageStop());
    return tabs.length > 0 ? `<w:tabs>${tabs.join('')}</w:tabs>` : undefined;
  }

  private pageStop(): string {
    const used = this.old.flatMap(({ paragraph }) => paragraph.child('w:pPr', 'w:tabs')?.children ?? []).find(isRight);
    const width = textWidth(this.text.sectionAt(this.first));
    return (
      used?.markup ?? `<w:tab w:val="${this.text.file.strict ? 'end' : 'right'}" w:leader="dot" w:pos="${width}"/>`
    );
  }
}
