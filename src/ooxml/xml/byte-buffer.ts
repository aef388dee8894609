import { escapeText } from './escape';

const encoder = new TextEncoder();
const NOT_ASCII = /[^\0-\x7f]/;
const ZERO = 0x30;
/** V8 keeps whole numbers below this unboxed on every platform. */
const SMALL = 2 ** 30;
/** Amounts mostly have four decimals or fewer. */
const FRACTIONS = 10_000;

/** Markup that is written many times, encoded once, so that it can be copied four bytes at a time. */
export class Encoded {
  readonly length: number;
  readonly words: number[] = [];

  constructor(markup: string) {
    const bytes = NOT_ASCII.test(markup) ? encoder.encode(markup) : undefined;
    this.length = (bytes ?? markup).length;
    for (let at = 0; at < this.length; at++)
      this.words[at >> 2] =
        (this.words[at >> 2] ?? 0) | ((bytes ? bytes[at]! : markup.charCodeAt(at)) << (8 * (at & 3)));
  }
}

const AMPERSAND = new Encoded('&amp;');

/** Collects markup as UTF-8, so that millions of short pieces need no texts to be made, joined and encoded. */
export class ByteBuffer {
  length = 0;
  private bytes = new Uint8Array(1024);
  private view = new DataView(this.bytes.buffer);

  /** What has been written, which is then forgotten. The next write changes these bytes. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  encoded({ words, length }: Encoded): void {
    const start = this.reserve(length + 3);
    const { view } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(start + 4 * index, words[index]!, true);
    this.length = start + length;
  }

  /** Text of any characters, which must be escaped already. */
  markup(text: string): void {
    const start = this.reserve(text.length * 3);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f) {
        this.length = start + encoder.encodeInto(text, bytes.subarray(start)).written;
        return;
      }
      bytes[start + index] = code;
    }
    this.length = start + text.length;
  }

  /** Element content, as `escapeText` would write it. */
  text(text: string): void {
    let at = this.reserve(text.length * AMPERSAND.length + 3);
    const { bytes } = this;
    const start = at;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === 0x26) {
        this.length = at;
        this.encoded(AMPERSAND);
        at = this.length;
      } else if (code < 0x20 || code > 0x7f || code === 0x3c || code === 0x3e) {
        this.length = start;
        return this.markup(escapeText(text));
      } else bytes[at++] = code;
    }
    this.length = at;
  }

  /** As `String` would write it. */
  number(value: number): void {
    if (!(value >= 0 && value < SMALL)) return this.markup(String(value));
    const whole = value | 0;
    if (whole === value) return this.digits(whole);
    // A decimal of at most 15 digits that gives this number is its shortest form.
    const scaled = Math.round(value * FRACTIONS);
    if (scaled / FRACTIONS !== value) return this.markup(String(value));
    this.digits(whole);
    const point = this.length;
    // The leading 1 keeps the fraction's leading zeros, and gives way to the point.
    this.digits(FRACTIONS + scaled - whole * FRACTIONS);
    this.bytes[point] = 0x2e;
    while (this.bytes[this.length - 1] === ZERO) this.length--;
  }

  private digits(whole: number): void {
    let rest = whole | 0;
    let at = this.reserve(10) + 1;
    for (let power = 10; power <= rest; power *= 10) at++;
    this.length = at;
    const { bytes } = this;
    do {
      const higher = (rest / 10) | 0;
      bytes[--at] = ZERO + rest - higher * 10;
      rest = higher;
    } while (rest > 0);
  }

  /** Gives the place at which so many bytes can be written. */
  private reserve(count: number): number {
    if (this.length + count > this.bytes.length) this.grow(2 * (this.length + count));
    return this.length;
  }

  private grow(size: number): void {
    const bytes = new Uint8Array(size);
    bytes.set(this.bytes);
    [this.bytes, this.view] = [bytes, new DataView(bytes.buffer)];
  }
}
