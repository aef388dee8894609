import type { Carrier, Format } from '../binding';
import type { ModelName } from '../models/models';
import type { TargetKind } from '../target';

export interface Parameter {
  /** `key` for the binding's main key; otherwise its name in `Binding.options`, and its property in the JSON form. */
  readonly name: string;
  readonly label: string;
  readonly kind: 'key' | 'text' | 'choice' | 'flag';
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

/** One record drives a type's parsing, its checks, its form in the pane and its entry in the reference. */
export interface BindingType {
  readonly name: string;
  readonly format: Format;
  readonly carrier: Carrier;
  /** What an author would call it. */
  readonly label: string;
  readonly help: string;
  /** What it can be put on. */
  readonly targets: readonly TargetKind[];
  /** In the order in which a tag writes them. */
  readonly parameters: readonly Parameter[];
  /** It surrounds content and keeps it, where others replace it. */
  readonly wraps?: boolean;
  /** What it holds is rendered once for each element of a list: the key's value, or that value's `Rows` or `cells`. */
  readonly opens?: 'items' | 'Rows' | 'cells';
  /** A JSON property that older templates use in place of `BindingKey`. */
  readonly olderKey?: string;
}

export type TypeRecord = Omit<BindingType, 'format' | 'carrier'>;

export function typesIn(format: Format, carrier: Carrier, records: readonly TypeRecord[]): BindingType[] {
  return records.map((record) => ({ ...record, format, carrier }));
}

export function key(model: ModelName, label: string): Parameter {
  return { name: 'key', label, kind: 'key', model };
}

export const FIELD = {
  name: 'Field',
  label: 'Text',
  help: 'Shows a text or a number.',
  targets: ['text'],
  parameters: [key('text', 'Value')],
} as const satisfies TypeRecord;

export const RICH_TEXT = {
  name: 'RichHtmlText',
  label: 'Formatted text',
  help: 'Shows HTML as formatted text.',
  targets: ['text'],
  parameters: [key('html', 'HTML')],
} as const satisfies TypeRecord;
