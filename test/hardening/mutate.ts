/** `BINDERY_FUZZ=seed,times` runs another and a longer search. */
const [SEED = 1, TIMES = 1] = (process.env.BINDERY_FUZZ ?? '1').split(',').map(Number);

export const rounds = (quick: number) => quick * TIMES;

const PIECES = [
  ...[
    '',
    ' ',
    '"',
    "'",
    '`',
    '\\',
    '<',
    '>',
    '<<',
    '>>',
    '<>>',
    '«',
    '$',
    '{',
    '}',
    '[',
    ']',
    '(',
    ')',
    '&',
    '#',
    '@',
    '..',
    ':',
    ';',
    ',',
    '!',
    '%',
    '*',
    '\0',
    '\n',
    '\ud83d',
    '日',
  ],
  ...['0', '-1', '1e308', '99999999999', '0.5', 'null', '__proto__', 'constructor'],
];
const VALUES = [
  null,
  true,
  0,
  -1,
  0.5,
  1e21,
  -1e308,
  '',
  ' ',
  'x',
  '<&"\u0001',
  '2026-02-30',
  '#fff',
  [],
  [[]],
  [null],
  {},
  [{}],
  { length: 3 },
  'a\nb'.repeat(50),
];

/** Seeded changes to bytes, text, markup and JSON. */
export class Mutator {
  private state = SEED * 7919 + 1;

  below(limit: number) {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % Math.max(limit, 1);
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)]!;
  }

  /** Half of the changes fall near the end, where a zip has its directory. */
  bytes(given: Uint8Array) {
    const bytes = new Uint8Array(given);
    for (let count = 1 + this.below(4); count > 0; count--) {
      bytes[this.below(2) ? this.below(bytes.length) : bytes.length - 1 - this.below(1000)] = this.pick([
        0,
        255,
        this.below(256),
      ]);
    }
    return this.below(10) ? bytes : bytes.subarray(0, this.below(bytes.length));
  }

  text(given: string) {
    let text = given;
    for (let count = 1 + this.below(3); count > 0; count--) {
      const [at, from] = [this.below(text.length + 1), this.below(text.length)];
      text =
        text.slice(0, at) +
        (this.below(3) ? this.pick(PIECES) : text.slice(from, from + this.below(12))) +
        text.slice(at + this.below(4));
    }
    return text;
  }

  /** It stays well formed: an element goes, is doubled or is emptied, or an attribute or a text changes. */
  markup(xml: string) {
    const escape = (text: string) =>
      text.replace(
        /[&<>"\0\ud83d]/g,
        (each) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[each] ?? '',
      );
    const unescape = (text: string) =>
      text.replace(/&(\w+);/g, (_, name) => ({ amp: '&', lt: '<', gt: '>', quot: '"' })[name as string] ?? '');
    const replaceOne = (pattern: RegExp, change: (match: RegExpExecArray) => string) => {
      const match = this.pick([...xml.matchAll(pattern)]);
      return match ? xml.slice(0, match.index) + change(match) + xml.slice(match.index + match[0].length) : xml;
    };
    const kind = this.below(5);
    if (kind === 0)
      return replaceOne(/ (?!xmlns|version|encoding|standalone)([\w:]+)="([^"]*)"/g, ([, name]) =>
        this.below(3) ? ` ${name}="${escape(this.pick(PIECES))}"` : '',
      );
    if (kind === 1)
      return replaceOne(/(?<=>)[^<>\r\n]+(?=<\/)|(?<=")[^"]*(?:&lt;&lt;|BindingType)[^"]*(?=")/g, ([text]) =>
        escape(this.text(unescape(text))),
      );
    const open = this.pick([...xml.matchAll(/<([\w:]+)[^>]*?(\/?)>/g)].slice(1));
    if (!open) return xml;
    const tags = new RegExp(`<(/?)${open[1]}(?: [^>]*?)?(/?)>`, 'g');
    tags.lastIndex = open.index;
    let depth = 0;
    do {
      const [tag, closes, empty] = tags.exec(xml) ?? [];
      // A `>` in an attribute hides where the element ends.
      if (!tag) return xml;
      depth += closes ? -1 : empty ? 0 : 1;
    } while (depth > 0);
    const element = xml.slice(open.index, tags.lastIndex);
    return (
      xml.slice(0, open.index) +
      ['', element + element, open[0].replace(/\/?>$/, '/>')][kind - 2] +
      xml.slice(tags.lastIndex)
    );
  }

  json(value: unknown): unknown {
    const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    if (keys.length === 0 || this.below(12) === 0)
      return typeof value === 'string' && this.below(2) ? this.text(value) : structuredClone(this.pick(VALUES));
    const key = this.pick(keys);
    return Object.assign(Array.isArray(value) ? [...value] : { ...value! }, {
      [key]: this.json((value as Record<string, unknown>)[key]),
    });
  }
}
