const TOKEN = /["“”„]((?:\\.|[^"“”\\])*)["“”]?|(\\[^\s\\"])|((?:\\\\|[^\s"“”„\\])+)/gs;

/** By the name of a field: the switches that take a value. Those of the formats, `\*`, `\#` and `\@`, always do. */
const VALUED: Readonly<Record<string, string>> = {
  REF: 'd',
  SEQ: 'rs',
  TC: 'fl',
  TOC: 'abcdflnopst',
  HYPERLINK: 'lot',
};

/** A field's code, read. */
export class Instruction {
  /** In capitals. */
  readonly name: string;
  /** What follows the name and belongs to no switch, without quotes. */
  readonly operands: string[] = [];
  /** The values of `\*`, as written: `roman` is not `ROMAN`. */
  readonly formats: string[] = [];
  private readonly switches = new Map<string, string>();

  constructor(readonly text: string) {
    const [head, name = ''] = /^\s*(=|[^\s\\"]*)/.exec(text)!;
    this.name = name.toUpperCase();
    let waiting: string | undefined;
    for (const [, quoted, flag, word] of text.slice(head.length).matchAll(TOKEN)) {
      if (flag) {
        const letter = flag[1]!.toLowerCase();
        this.switches.set(letter, '');
        waiting = `*#@${VALUED[this.name] ?? ''}`.includes(letter) ? letter : undefined;
        continue;
      }
      const value = (quoted ?? word!).replace(/\\([\\"“”„])/g, '$1');
      if (waiting === '*') this.formats.push(value);
      else if (waiting) this.switches.set(waiting, value);
      else this.operands.push(value);
      waiting = undefined;
    }
  }

  has(letter: string): boolean {
    return this.switches.has(letter);
  }

  /** Empty for a switch without a value, and undefined where it is not given. */
  value(letter: string): string | undefined {
    return this.switches.get(letter);
  }
}

/** Thrown where a field's result cannot be worked out. The message says why, in a clause that follows "since". */
export class Unknowable extends Error {}

/** Thrown where a field reads something that the document does not have: a bookmark, or else text in a style. */
export class LostTarget extends Error {
  constructor(readonly bookmark?: string) {
    super(bookmark);
  }
}

/** What some work on a field gives, or why it gives nothing. */
export function attempt<Result>(work: () => Result): Result | Unknowable | LostTarget {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unknowable || error instanceof LostTarget) return error;
    throw error;
  }
}
