import type { RgbColor } from '../../drawing/color';
import type { CharacterFormat } from '../../drawing/text/character-format';
import type { TextAlign, TextParagraph, TextRun } from '../design/model';

/** Text is set at 72 pixels an inch, so a point is a pixel. */
export const PLAIN_FONT = { font: 'Arial', size: 12 };

const TOKEN = /\\([a-z]+)(-?\d{1,9})? ?|\\'([\da-f]{2})|\\([^])|([{}])|([^\\{}\r\n])/gi;
const SWITCHES: Readonly<Record<string, keyof CharacterFormat>> = {
  b: 'bold',
  i: 'italic',
  ul: 'underline',
  strike: 'strike',
  caps: 'capitals',
};
const ALIGNS: Readonly<Record<string, TextAlign>> = {
  ql: 'left',
  qc: 'center',
  qr: 'right',
  qj: 'justify',
  pard: 'left',
};
const CHARACTERS: Readonly<Record<string, string>> = {
  ...{ line: '\n', tab: '\t', emdash: '—', endash: '–', bullet: '•', lquote: '‘', rquote: '’' },
  ...{ ldblquote: '“', rdblquote: '”', '~': '\u00a0', _: '\u2011', '-': '' },
};
const HEADER_WORDS = /^(rtf|ansi|ansicpg|deflang\w*|lang\w*|viewkind|nouicompat|ltrch|ltrpar)$/;
const SKIPPED_GROUPS = ['*', 'info', 'stylesheet'];
/** What Windows-1252 has from 0x80 on, where it differs from Unicode. */
const WINDOWS = '€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ';
const SMALLEST = 2;
const LARGEST = 2000;

/** What a group passes on to those inside it. */
interface State {
  readonly font: CharacterFormat;
  readonly align: TextAlign;
  readonly destination: 'text' | 'fonttbl' | 'colortbl' | 'skipped';
  /** How many characters follow `\u` for readers without Unicode. */
  readonly fallback: number;
}

class RtfReader {
  readonly unknown = new Set<string>();
  private readonly paragraphs: TextParagraph[] = [];
  private runs: { text: string; font: CharacterFormat }[] = [];
  private state: State = { font: {}, align: 'left', destination: 'text', fallback: 1 };
  private lastAlign: TextAlign = 'left';
  private readonly outer: State[] = [];
  private readonly fonts = new Map<number, string>();
  private readonly colors: (RgbColor | undefined)[] = [];
  private levels: Record<string, number> | undefined;
  private listedFont = 0;
  private usualFont: number | undefined;
  private toSkip = 0;

  read(rtf: string): TextParagraph[] {
    for (const [, word, number, hex, symbol, brace, character] of rtf.matchAll(TOKEN)) {
      if (character || hex)
        this.write(character ?? WINDOWS[parseInt(hex!, 16) - 0x80] ?? String.fromCharCode(parseInt(hex!, 16)));
      else if (symbol && '\\{}'.includes(symbol)) this.write(symbol);
      else if (brace === '{') this.outer.push(this.state);
      else if (brace) this.state = this.outer.pop() ?? this.state;
      else this.control(word ?? symbol!, number === undefined ? undefined : Number(number));
    }
    if (this.runs.length > 0 || this.paragraphs.length === 0) this.endParagraph(this.lastAlign);
    return this.paragraphs;
  }

  private write(character: string): void {
    const { destination, font, align } = this.state;
    if (this.toSkip > 0) this.toSkip--;
    else if (destination === 'fonttbl')
      this.fonts.set(this.listedFont, (this.fonts.get(this.listedFont) ?? '') + character);
    else if (destination === 'colortbl' && character === ';') {
      const hex = ['red', 'green', 'blue'].map((name) =>
        ((this.levels?.[name] ?? 0) & 255).toString(16).padStart(2, '0'),
      );
      this.colors.push(this.levels && { rgb: hex.join('').toUpperCase() });
      this.levels = undefined;
    } else if (destination === 'text') {
      if (this.runs.at(-1)?.font !== font) this.runs.push({ text: '', font });
      this.runs.at(-1)!.text += character;
      this.lastAlign = align;
    }
  }

  private endParagraph(align: TextAlign): void {
    const usual = { ...PLAIN_FONT, font: this.fontName(this.usualFont) ?? PLAIN_FONT.font };
    const runs = this.runs.length > 0 ? this.runs : [{ text: '', font: this.state.font }];
    const completed = ({ text, font }: (typeof runs)[number]): TextRun => ({
      text,
      font: { ...usual, ...font, font: font.font ?? usual.font },
    });
    this.paragraphs.push({ align, runs: runs.map(completed) });
    this.runs = [];
  }

  private fontName(number = NaN): string | undefined {
    return this.fonts.get(number)?.split(';')[0]!.trim() || undefined;
  }

  private change(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
  }

  private formatOf(word: string, number: number | undefined): CharacterFormat | undefined {
    if (Object.hasOwn(SWITCHES, word)) return { [SWITCHES[word]!]: number !== 0 };
    if (word === 'ulnone') return { underline: false };
    if (word === 'sub' || word === 'super') return { script: word };
    if (word === 'nosupersub') return { script: undefined };
    if (word === 'fs') return { size: Math.min(LARGEST, Math.max(SMALLEST, (number ?? 24) / 2)) };
    if (word === 'f') return { font: this.fontName(number) };
    return word === 'cf' ? { color: this.colors[number ?? 0] } : undefined;
  }

  private control(word: string, number: number | undefined): void {
    const { destination, font, align, fallback } = this.state;
    const format = this.formatOf(word, number);
    if (SKIPPED_GROUPS.includes(word) || destination === 'skipped') this.change({ destination: 'skipped' });
    else if (word === 'fonttbl' || word === 'colortbl') this.change({ destination: word });
    else if (destination === 'fonttbl') this.listedFont = word === 'f' ? (number ?? 0) : this.listedFont;
    else if (destination === 'colortbl') this.levels = { ...this.levels, [word]: number ?? 0 };
    else if (format) this.change({ font: { ...font, ...format } });
    else if (word === 'plain') this.change({ font: {} });
    else if (Object.hasOwn(ALIGNS, word)) this.change({ align: ALIGNS[word] });
    else if (Object.hasOwn(CHARACTERS, word)) this.write(CHARACTERS[word]!);
    else if (word === 'par') this.endParagraph(align);
    else if (word === 'deff') this.usualFont = number;
    else if (word === 'uc') this.change({ fallback: number ?? 1 });
    else if (word === 'u') {
      this.toSkip = 0;
      this.write(String.fromCharCode(number ?? 0));
      this.toSkip = fallback;
    } else if (!HEADER_WORDS.test(word)) this.unknown.add(`\\${word}`);
  }
}

/** Text without a backslash is plain. `unknown` lists the control words that had no effect. */
export function readText(text: string): { paragraphs: TextParagraph[]; unknown: string[] } {
  if (!text.includes('\\'))
    return {
      paragraphs: text.split(/\r\n?|\n/).map((line) => ({ runs: [{ text: line, font: PLAIN_FONT }] })),
      unknown: [],
    };
  const reader = new RtfReader();
  return { paragraphs: reader.read(text), unknown: [...reader.unknown] };
}
