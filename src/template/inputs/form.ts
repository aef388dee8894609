import type { Format } from '../../bindings/binding';
import { outputType } from '../file-types';
import type { Template } from '../template';
import { type FieldKind, type InputField, wordsOf } from './input-fields';

/** One question of the form that fills a template in. It holds no binding, and no value of a sample. */
export interface FormField {
  /** The key in the data. */
  readonly name: string;
  readonly label: string;
  /** Of the value, or of a list's items. */
  readonly kind: FieldKind;
  readonly list: boolean;
  readonly required: boolean;
  readonly help?: string;
  readonly choices?: readonly (string | number)[];
  /** The template's default. */
  readonly initial?: string | number | boolean;
  /** Of a group. */
  readonly fields: readonly FormField[];
}

function formOf(field: InputField): FormField {
  const { path, label, kind, isList, required = false, help, choices = field.known, fallback, fields } = field;
  const name = path.at(-1) ?? '';
  const isTyped = typeof fallback !== 'object' && !isList && kind !== 'picture' && kind !== 'document';
  const initial = isTyped ? fallback : undefined;
  return {
    name,
    label: label ?? wordsOf(name),
    kind,
    list: isList,
    required,
    help,
    choices,
    initial,
    fields: fields.map(formOf),
  };
}

export interface FormDescription {
  readonly format: Format;
  /** The extension of the documents that the template makes. */
  readonly type: string;
  readonly form: FormField;
}

export async function describeForm(template: Template): Promise<FormDescription> {
  const form = formOf((await template.inputs()).fields());
  return { format: template.format, type: outputType(template.type, undefined), form };
}
