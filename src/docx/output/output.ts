import type { Draft } from '../../ooxml/package/draft';
import type { XmlElement } from '../../ooxml/xml/element';
import type { OpenMerges } from '../compile/merges';
import type { Layout } from '../controls/page-layout';
import type { WordDocument } from '../document';
import { Additions } from './additions';
import { Ids } from './ids';
import { Margins } from './margins';
import { Notes } from './notes';

interface Mark {
  readonly name: string;
  text: string;
}

/** The marks of the Bookmark bindings, by their keys' values. */
class Bookmarks {
  readonly known = new Map<string, Mark>();
  private readonly placed = new Set<string>();

  constructor(private readonly ids: Ids) {}

  /** Undefined when an earlier bookmark has the same key. */
  place(key: string): Mark | undefined {
    if (this.placed.has(key)) return undefined;
    this.placed.add(key);
    if (!this.known.has(key)) this.expect(key, '');
    return this.known.get(key);
  }

  /** A name that starts with an underscore is hidden in Word's list. */
  expect(key: string, text: string): void {
    if (!this.known.has(key)) this.known.set(key, { name: this.ids.freshName('_Mark'), text });
  }

  find(key: string): Mark | undefined {
    return this.known.get(key);
  }
}

/** What one render has written so far. */
export class Output {
  readonly ids: Ids;
  readonly notes: Notes;
  readonly additions: Additions;
  readonly bookmarks: Bookmarks;
  readonly margins = new Margins();
  /** For each kind of header and footer, the reference that the last section shows. */
  readonly shownMargins = new Map<string, XmlElement>();
  /** For each table that is being written, the vertical merges that have started. */
  readonly merges = new Map<XmlElement, OpenMerges>();
  /** For each repeat that holds a table of contents, the bookmark around the copy that is being written. */
  readonly copyMarks = new Map<XmlElement, { readonly id: number; readonly name: string }>();
  /** The VML shape types that each part has defined. */
  readonly shapeTypes = new Set<string>();
  /** The documents that are inserted, each compiled once. */
  readonly inserted = new Map<Uint8Array, WordDocument>();
  /** For the section that is being written. */
  layout: Layout | undefined;

  constructor(
    readonly document: WordDocument,
    readonly draft: Draft,
    /** This output is thrown away: it only shows which bookmarks there will be. */
    readonly rehearsing = false,
  ) {
    this.ids = new Ids(document);
    this.notes = new Notes(document);
    this.additions = new Additions(draft);
    this.bookmarks = new Bookmarks(this.ids);
  }
}
