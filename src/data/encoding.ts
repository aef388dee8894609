import { BinderyError } from '../diagnostics/error';

interface Decoded {
  readonly text: string;
  /** The encoding that was taken, where the bytes leave real doubt. */
  readonly guess?: string;
}

const WESTERN = [
  'äöüßé',
  'àâæçéèêëîïôœùûü',
  'æøåéü',
  'åäöé',
  'áéíóúñü',
  'áàâãçéêíóôõú',
  'àèéìòù',
  'éèëïöü',
  'áéíóúýþæðö',
];
/** Encodings from before Unicode, the likeliest first, each with the letters past ASCII of the languages that use it. */
const ALPHABETS: readonly (readonly [string, readonly string[]])[] = [
  ['windows-1252', WESTERN],
  ['windows-1250', ['áčďéěíňóřšťúůýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'áäčďéíĺľňóôŕšťúýž', 'čćđšž', 'ăâîşţ']],
  ['windows-1254', ['çğıİöşüâ']],
  ['macintosh', WESTERN],
  ['windows-1251', ['а-яёіїєґ']],
  ['euc-kr', ['가-힣']],
  ['shift_jis', ['\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e']],
  ['gb18030', ['\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e']],
];
const COMMON_SIGNS = '\u00a0€£¥§°©®™«»‘’“”„–—…•·×¿¡ºª';
const SAMPLE_BYTES = 1 << 20;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function decode(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new BinderyError(
      'invalid-data',
      `There is no encoding "${encoding}". Examples: utf-8, windows-1250, shift_jis.`,
    );
  }
  // Unless it streams, Node 20.18 and later read windows-1252 as Latin-1, which loses € and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }
  return text;
}

/** By the byte-order mark. */
function decodeMarked(bytes: Uint8Array): string | undefined {
  const starts = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (starts(0xff, 0xfe, 0, 0) || starts(0, 0, 0xfe, 0xff)) return decodeUtf32(bytes, bytes[0] === 0xff);
  if (starts(0xff, 0xfe)) return decode(bytes, 'utf-16le');
  if (starts(0xfe, 0xff)) return decode(bytes, 'utf-16be');
  return starts(0xef, 0xbb, 0xbf) ? decode(bytes, 'utf-8') : undefined;
}

/** Without a mark, UTF-16 shows in the zero bytes of its digits and separators, which all fall on one side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 4096);
  if (!start.includes(0)) return undefined;
  const zeros = [0, 0];
  start.forEach((byte, index) => byte === 0 && zeros[index % 2]!++);
  const [even = 0, odd = 0] = zeros;
  if ((even + odd) * 20 < start.length) return undefined;
  return odd > even * 4 ? 'utf-16le' : even > odd * 4 ? 'utf-16be' : undefined;
}

/** How many characters the best-fitting language cannot account for. */
function misfits(sample: Uint8Array, encoding: string, alphabets: readonly string[]): number {
  const text = decode(sample, encoding);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // Latin letters with accents are seldom three in a row, Cyrillic ones do not touch Latin, and signs stay out of words.
  // Nor do East Asian characters stand inside Latin words.
  const odd =
    count(/[a-z][\u3000-\ud7ff]|[\u3000-\ud7ff][a-z]/gi) +
    count(/[À-ſ]{3}|[a-z][а-я]|[а-я][a-z]|\p{L}[£¥§°©®•¿¡€…„]\p{L}/giu);
  const foreign = alphabets.map((letters) => count(new RegExp(`[^\0-\x7f${letters}${COMMON_SIGNS}]`, 'giu')));
  return odd + Math.min(...foreign);
}

/** `encoding` holds for any file without a byte-order mark; `fallback` only for one that is not UTF-8 or UTF-16. */
export function detectText(bytes: Uint8Array, encoding?: string, fallback?: string): Decoded {
  const marked = decodeMarked(bytes);
  if (marked !== undefined) return { text: marked };
  const known = encoding ?? unmarkedUtf16(bytes);
  if (known !== undefined) return { text: decode(bytes, known) };
  try {
    return { text: strictUtf8.decode(bytes) };
  } catch {
    if (fallback !== undefined) return { text: decode(bytes, fallback) };
    const text = decode(bytes, 'utf-8');
    const [beyondAscii, broken] = [/[^\0-\x7f]/g, /\ufffd/g].map(
      (pattern) => text.slice(0, SAMPLE_BYTES).match(pattern)?.length ?? 0,
    );
    // Text in another encoding is seldom valid UTF-8 by chance, so this is UTF-8 with a stray byte or two.
    if (broken! * 4 < beyondAscii!) return { text, guess: 'utf-8' };
    const first = bytes.findIndex((byte) => byte > 0x7f);
    const sample = bytes.subarray(Math.max(0, first - 1), first + SAMPLE_BYTES);
    const scores = ALPHABETS.map(([name, alphabets]) => misfits(sample, name, alphabets));
    // Names from many Western countries fit no one language, so another encoding must fit far better to win.
    const best = Math.min(...scores) * 4 < scores[0]! ? scores.indexOf(Math.min(...scores)) : 0;
    const [name] = ALPHABETS[best]!;
    return { text: decode(bytes, name), guess: scores[0] === 0 ? undefined : name };
  }
}

/** A text file's content, however it was saved. Throws a BinderyError for an `encoding` that does not exist. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  return detectText(bytes, encoding).text;
}
