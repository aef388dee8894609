/** A Field's format as an author typed it: .NET's format strings, with the habits of Word and Excel allowed for. */

export interface Pattern {
  /** As .NET reads it. */
  readonly text: string;
  readonly forNumbers: boolean;
  readonly forDates: boolean;
  /** For a date format in Excel's letters, which .NET would read as something else: the same in .NET's. */
  readonly respelled?: string;
}

/** Text in quotes and a character after a backslash stand as they are. */
const LITERAL = /\\[^]?|'[^']*'?|"[^"]*"?/g;

const STANDARD = /^[a-z]\d{0,3}$/i;
/** A bare `d` or `D` would leave a number as it is, so whoever writes one expects a date. */
const STANDARD_FOR_NUMBERS = /^(?:[BCEFGNPRX]\d*|D\d+)$/i;
const STANDARD_FOR_DATES = /^[dfgmortuyDFGMORTUYs]$/;
/** These make a date even beside a zero, as in `HH:00` and `yyyy-MM-01`. */
const SURELY_A_DATE = /\b(?:yy|dd|hh)/i;
const NOT_A_DATE_LETTER = /(?![dfFghHKmMstTyz])[A-Za-z]/;
const MOST_PATTERNS = 500;

/** Changes the stretches between the literals. */
function outsideLiterals(text: string, change: (stretch: string) => string): string {
  const literals = text.match(LITERAL) ?? [];
  return text
    .split(LITERAL)
    .map((stretch, index) => change(stretch) + (literals[index] ?? ''))
    .join('');
}

/** Excel takes `m` for the month unless it stands by hours or seconds, and takes its letters in either case. */
function inDotNetLetters(stretch: string, hasCalendar: boolean): string {
  return stretch
    .replace(/AM\/PM/gi, 'tt')
    .replace(/[YDS]/g, (letter) => letter.toLowerCase())
    .replace(/m+/gi, (run, at: number, whole: string) => {
      const byClock = /h\W?$/i.test(whole.slice(0, at)) || /^\W?s/.test(whole.slice(at + run.length));
      if (byClock && run.length <= 2) return run.toLowerCase();
      return hasCalendar || run.length > 2 ? run.toUpperCase() : run;
    });
}

/** What Excel's Format Cells shows and .NET lacks: a currency in brackets, colours, padding, and a section for text. */
function withoutExcelCodes(written: string): string {
  const signed = outsideLiterals(written, (stretch) =>
    stretch.replace(/\[\$([^\]-]*)(?:-[^\]]*)?\]/g, (_, sign: string) => sign && `"${sign}"`),
  );
  const bare = outsideLiterals(signed, (stretch) =>
    stretch.replace(/\[(?:Black|Blue|Cyan|Green|Magenta|Red|White|Yellow)\]|_[-()\s\p{Sc}]|\* /giu, ''),
  );
  return bare.replace(/;@$/, '');
}

/** Where the comma is the decimal mark, Excel shows its formats that way too: `#.##0,00`. */
function withDecimalPoint(written: string): string {
  const isLocal = /#\.##0|^[^.]*0,00(?![0#.,])[^.]*$/.test(written.replace(LITERAL, ' '));
  const swap = (stretch: string): string =>
    stretch.replace(/(?<=[#0])[.,]+/g, (marks) => (marks[0] === ',' ? '.' : ',').repeat(marks.length));
  return isLocal ? outsideLiterals(written, swap) : written;
}

function read(written: string): Pattern {
  if (STANDARD.test(written))
    return {
      text: written,
      forNumbers: STANDARD_FOR_NUMBERS.test(written),
      forDates: STANDARD_FOR_DATES.test(written),
    };

  // Word and PowerPoint curl the quotes as they are typed.
  const straight = withDecimalPoint(withoutExcelCodes(written.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'")));
  const code = straight.replace(LITERAL, ' ');
  if (/[0#;]/.test(code) && !SURELY_A_DATE.test(code)) {
    // Each comma after the last digit divides by a thousand. Excel has them at the end, and .NET before the point.
    const text = outsideLiterals(straight, (stretch) => stretch.replace(/(\.[0#]+)(,+)(?![0#,])/g, '$2$1'));
    return { text, forNumbers: true, forDates: false };
  }
  const respelled = outsideLiterals(straight, (stretch) => inDotNetLetters(stretch, /[dy]/i.test(code)));
  const letters = respelled.replace(LITERAL, '');
  const forDates = /[dMyHhms]/.test(letters) && !NOT_A_DATE_LETTER.test(letters);
  if (forDates && respelled !== straight) return { text: straight, forNumbers: false, forDates: false, respelled };
  return { text: straight, forNumbers: false, forDates };
}

const patterns = new Map<string, Pattern>();

export function readPattern(written: string): Pattern {
  let pattern = patterns.get(written);
  if (!pattern) {
    if (patterns.size >= MOST_PATTERNS) patterns.clear();
    patterns.set(written, (pattern = read(written)));
  }
  return pattern;
}
