import { spanOf } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import { DEFAULT_LIMITS, limitError, type Limits } from '../../diagnostics/limits';
import { XmlElement } from './element';
import { XML_DECLARATION } from './escape';
import { declaresUnusualPrefix, withUsualPrefixes } from './usual-prefixes';

/** Shared by the parts of one file, so that the limit on elements bounds the memory of all their trees. */
export interface XmlBudget {
  readonly limits: Limits;
  elements: number;
}

const NAME = /[^\s/<>"'=!?&]+/y;
const REST_OF_TAG = /(?:\s+[^\s=/<>"']+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>/y;
const REST_OF_END_TAG = /\s*>/y;
const SKIPPED = [
  ['<?', '?>'],
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
] as const;
const SLASH = 0x2f;
const BANG = 0x21;
const QUESTION = 0x3f;

class Reader {
  unusualPrefixes = false;
  private root: XmlElement | undefined;
  private open: XmlElement | undefined;
  private depth = 0;
  private nextDeclaration: number;
  private readonly names = new Map<string, string>();

  constructor(
    private readonly source: string,
    private readonly place: string,
    private readonly budget: XmlBudget,
  ) {
    this.nextDeclaration = source.indexOf('xmlns');
  }

  read(): XmlElement {
    const { source } = this;
    for (let at = source.indexOf('<'); at !== -1; at = source.indexOf('<', at)) {
      const next = source.charCodeAt(at + 1);
      if (next === SLASH) at = this.endTag(at);
      else if (next === BANG || next === QUESTION) at = this.skip(at);
      else at = this.startTag(at);
    }
    if (this.open) throw this.malformed(source.length, `ends inside <${this.open.name}>`);
    if (!this.root) throw this.malformed(0, 'holds no XML');
    return this.root;
  }

  private malformed(at: number, cause: string): BinderyError {
    const { line, column } = spanOf(this.source, at, at);
    return new BinderyError(
      'unreadable-file',
      `The file is damaged: ${this.place} ${cause} (line ${line}, column ${column}).`,
    );
  }

  /** Where `pattern` ends when matched at `at`. */
  private past(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    if (!pattern.test(this.source)) throw this.malformed(at, 'has a broken tag');
    return pattern.lastIndex;
  }

  private skip(at: number): number {
    for (const [opener, closer] of SKIPPED) {
      if (!this.source.startsWith(opener, at)) continue;
      const end = this.source.indexOf(closer, at + opener.length);
      if (end === -1) throw this.malformed(at, `has ${opener} without ${closer}`);
      return end + closer.length;
    }
    throw this.malformed(at, 'has a DTD, which Office files may not have');
  }

  private startTag(at: number): number {
    const { source, open, budget } = this;
    const nameEnd = this.past(NAME, at + 1);
    const end = this.past(REST_OF_TAG, nameEnd);
    if (++budget.elements > budget.limits.xmlElements) throw limitError('xmlElements', budget.limits, this.place);

    const written = source.slice(at + 1, nameEnd);
    let name = this.names.get(written);
    if (name === undefined) this.names.set(written, (name = written));
    const element = new XmlElement(source, name, open, at, end);
    if (!open) {
      if (this.root) throw this.malformed(at, 'has a second root element');
      this.root = element;
    } else if (open.children.length === 0) open.children = [element];
    else (open.children as XmlElement[]).push(element);

    if (this.nextDeclaration !== -1 && this.nextDeclaration < end) {
      this.unusualPrefixes ||= declaresUnusualPrefix(element);
      this.nextDeclaration = source.indexOf('xmlns', end);
    }
    if (source.charCodeAt(end - 2) !== SLASH) {
      if (++this.depth > budget.limits.xmlDepth) throw limitError('xmlDepth', budget.limits, this.place);
      this.open = element;
    }
    return end;
  }

  private endTag(at: number): number {
    const { open } = this;
    if (!open || !this.source.startsWith(open.name, at + 2)) throw this.malformed(at, 'has tags that do not match');
    open.contentEnd = at;
    open.end = this.past(REST_OF_END_TAG, at + 2 + open.name.length);
    this.open = open.parent;
    this.depth--;
    return open.end;
  }
}

/** The root element. `place` names the text in errors. Undeclared prefixes are allowed, so fragments can be read. */
export function parseXml(
  source: string,
  place = 'the XML',
  budget: XmlBudget = { limits: DEFAULT_LIMITS, elements: 0 },
): XmlElement {
  const before = budget.elements;
  const reader = new Reader(source, place, budget);
  const root = reader.read();
  if (!reader.unusualPrefixes) return root;
  budget.elements = before;
  return new Reader(withUsualPrefixes(root), place, budget).read();
}

function encodingOf(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0x3c && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] === 0x3c)) return 'utf-16be';
  const declared = /^<\?xml[^>]*encoding=["'](iso-8859-[1-9]|windows-125[0-8])["']/i.exec(
    String.fromCharCode(...bytes.subarray(0, 80)),
  );
  return declared?.[1] ?? 'utf-8';
}

/** A part's text. Its declaration says UTF-8, since that is how it will be written back. */
export function decodeXml(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  return text.replace(/^<\?xml[^>]*encoding=["'](?!utf-8)[^>]*>\s*/i, XML_DECLARATION);
}

/** Parses markup that the engine itself wrote, whose prefixes are the usual ones and need no declaration. */
export function parseMarkup(markup: string, limits: Limits = DEFAULT_LIMITS): XmlElement {
  return parseXml(markup, 'Generated content', { limits, elements: 0 });
}
