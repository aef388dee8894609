/** The way back from a generated document to its template and its data. */
import type { KeyStep } from './key-path';

/** A place in a generated document. Each format fills what it has, and positions count from 0. */
export interface OutputAddress {
  /** PowerPoint: the slide's position in the generated deck, and a shape's `p:cNvPr/@id`. */
  readonly slide?: number;
  readonly shape?: string;
  /** Word: the name of a part, such as `word/document.xml`, and a drawing's `wp:docPr/@id`. */
  readonly part?: string;
  readonly drawing?: string;
  /** Word: among all tables of the part, nested ones too. */
  readonly table?: number;
  readonly row?: number;
  readonly column?: number;
  /** On a slide, in its shape or cell. In Word, among all paragraphs of the part, without those of fallbacks. */
  readonly paragraph?: number;
  /**
   * Word: the way to a paragraph outside text boxes. It is the position of a block in its story, and for a table those
   * of the row, the cell and the block in that cell, and so on. The page viewer's `source.path` is the same, except that
   * the viewer also counts the body's page breaks and section breaks as blocks.
   */
  readonly blocks?: readonly number[];
  /** Excel: a sheet's name, and a cell such as `B7`. */
  readonly sheet?: string;
  readonly cell?: string;
}

/** Something in a generated document, and what made it. */
export interface Traced {
  /** A `value` is the stretch of a paragraph's text that one binding wrote. */
  readonly kind: 'slide' | 'shape' | 'drawing' | 'cell' | 'paragraph' | 'value';
  readonly address: OutputAddress;
  /** Of a paragraph or a value. */
  readonly text?: string;
  /** Of a value: its offsets in its paragraph's text. */
  readonly range?: { readonly start: number; readonly end: number };
  /** The id of the template's target. What an inserted file brings has that of the binding which inserts it. */
  readonly target: string;
  /** In Excel: the cell of the template that this one is a copy of. */
  readonly templateCell?: string;
  /** Of a cell on a repeated sheet: the name of the template's sheet. */
  readonly templateSheet?: string;
  /** The id of the binding that wrote a value. For all else, the ids of those that stand on it. */
  readonly bindings: readonly string[];
  /** The item's position in each repeat around it, outermost first. */
  readonly indexes: readonly number[];
  /** The way to that item from the root of the data that the bindings read. It is empty outside all repeats. */
  readonly item: readonly KeyStep[];
}

/**
 * Gives all that lies at an address or inside it, in document order and each thing before what it holds. An address
 * starts with a slide, with a sheet and a cell, or with a part, which is Word's body where it is left out.
 */
export type Trace = (address: OutputAddress) => Traced[];

/** The things whose addresses agree with all that `wanted` says. */
export function lyingAt(all: readonly Traced[], wanted: OutputAddress): Traced[] {
  const given = Object.entries(wanted).filter(([, value]) => value !== undefined) as [keyof OutputAddress, unknown][];
  return all.filter(({ address }) => given.every(([name, value]) => String(address[name]) === String(value)));
}
