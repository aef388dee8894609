import type { Carrier, Format } from '../binding';
import type { ModelName } from '../models/models';
import type { TargetKind } from '../target';
import type { TypeName } from './type-name';

export interface Parameter {
  /** `key` for the binding's main key; otherwise its name in `Binding.options`, and its property in the JSON form. */
  readonly name: string;
  readonly label: string;
  readonly kind: 'key' | 'text' | 'choice' | 'flag' | 'format' | 'stripe';
  readonly optional?: boolean;
  /** For a key: what it must lead to. */
  readonly model?: ModelName;
  /** For a key: it is read in the scope that the binding opens, not in the one around it. */
  readonly inner?: boolean;
  /** For a choice. When it is optional, the first is the default. */
  readonly choices?: readonly string[];
  /** What an author would call a choice, where its name does not say. */
  readonly choiceLabels?: Readonly<Record<string, string>>;
}

/** What a type is for. Each type has one role, and types of different formats share them. */
export type Role =
  /** Shows a plain value in place of what it stands on. */
  | 'field'
  /** Shows text in another way: as HTML, spread over boxes, or from the generated document itself. */
  | 'text'
  | 'repeat'
  /** Keeps what it holds, or leaves it out. */
  | 'condition'
  /** Fills or formats a whole table from one object. */
  | 'table'
  | 'chart'
  | 'picture'
  | 'link'
  /** Changes how its content looks or behaves, and none of its values. */
  | 'look'
  /** Sets up the pages of its section. */
  | 'page'
  /** Inserts another file. */
  | 'insert'
  /** Names a place for links to lead to. */
  | 'bookmark';

/** What code may rely on in a type. Each is false where it is left out. */
export interface Traits {
  /** It surrounds content and keeps it, where others replace it. */
  readonly wraps?: boolean;
  /** It repeats whole rows of a table or a sheet. Each format has one such type. */
  readonly repeatsRows?: boolean;
  /** Excel: it repeats whole columns. */
  readonly repeatsColumns?: boolean;
  /** Excel: it acts on all of its sheet, whichever cells its name stands for. */
  readonly coversSheet?: boolean;
  /** Its key is a word from a list, and reads no data. */
  readonly readsNoData?: boolean;
  /** It needs the HTML parser. So does an inserted file, which is compiled during a render and may bind HTML itself. */
  readonly mayReadHtml?: boolean;
  /** PowerPoint: its text continues in other boxes and on copies of the slide. */
  readonly flows?: boolean;
  /** Word: it may bring paragraphs and tables of its own. */
  readonly writesBlocks?: boolean;
  /** Word: it writes what it holds once, whatever the data. */
  readonly steady?: boolean;
  /** Word: it also puts nothing in place of any of that, so a bookmark, a comment or a field may cross its edge. */
  readonly transparent?: boolean;
  /** Word: where it is all that a paragraph holds, it acts on the paragraph; or does so only if that is a list's item. */
  readonly takesParagraph?: 'always' | 'listItem';
  /** Word: a numbered list inside it starts again in each copy. */
  readonly restartsLists?: boolean;
  /** Word: it reads the bookmarks of the whole document, those after it too. */
  readonly listsBookmarks?: boolean;
  /** For a picture whose type says how it is fitted to its frame. */
  readonly fit?: 'Fit' | 'Fill' | 'Stretch';
}

/** One record drives a type's parsing, its checks, its form in the pane and its entry in the reference. */
export interface TypeRecord extends Traits {
  readonly name: string;
  readonly role: Role;
  /** What an author would call it. */
  readonly label: string;
  readonly help: string;
  /** What it can be put on. */
  readonly targets: readonly TargetKind[];
  /** In the order in which a tag writes them. */
  readonly parameters: readonly Parameter[];
  /** What it holds is rendered once for each element of a list: the key's value, or that value's `Rows` or `cells`. */
  readonly opens?: 'items' | 'Rows' | 'cells';
  /** A JSON property that older templates use in place of `BindingKey`. */
  readonly olderKey?: string;
}

/** The records of one format. Within a carrier, the most used types come first. */
export type FormatRecords = Readonly<Partial<Record<Carrier, readonly TypeRecord[]>>>;

/** A record in its place in the catalogue. */
export interface BindingType extends TypeRecord {
  readonly name: TypeName;
  readonly format: Format;
  readonly carrier: Carrier;
}

export function key(model: ModelName, label: string): Parameter {
  return { name: 'key', label, kind: 'key', model };
}

export const STRIPE: Parameter = { name: 'Stripe', label: 'Every second row', kind: 'stripe', optional: true };

export const FIT_LABELS = { Fit: 'Whole picture', Fill: 'Cropped to fill the frame', Stretch: 'Stretched' };

export const FIELD = {
  name: 'Field',
  role: 'field',
  label: 'Text',
  help: 'Shows a text, a number or a date.',
  targets: ['text'],
  parameters: [key('text', 'Value'), { name: 'Format', label: 'Format', kind: 'format', optional: true }],
} as const satisfies TypeRecord;

export const RICH_TEXT = {
  name: 'RichHtmlText',
  role: 'text',
  label: 'Formatted text',
  help: 'Shows HTML as formatted text.',
  targets: ['text'],
  parameters: [key('html', 'HTML')],
  mayReadHtml: true,
} as const satisfies TypeRecord;
