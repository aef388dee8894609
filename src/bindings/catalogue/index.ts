import type { Binding, Carrier, Format, FoundBinding } from '../binding';
import type { BindingType, FormatRecords } from './binding-type';
import { DOCX_RECORDS } from './docx';
import { PPTX_RECORDS } from './pptx';
import type { TypeName } from './type-name';
import { XLSX_RECORDS } from './xlsx';

function typesIn(format: Format, records: FormatRecords): BindingType[] {
  return Object.entries(records).flatMap(([carrier, list]) =>
    list.map((record) => ({ ...record, format, carrier }) as BindingType),
  );
}

/** Within a format and a carrier, the most used types come first. */
export const BINDING_TYPES: readonly BindingType[] = [
  ...typesIn('pptx', PPTX_RECORDS),
  ...typesIn('docx', DOCX_RECORDS),
  ...typesIn('xlsx', XLSX_RECORDS),
];

export const HOST_NAMES: Readonly<Record<Format, string>> = { pptx: 'PowerPoint', docx: 'Word', xlsx: 'Excel' };

/** Worded to follow "belongs in". */
export const CARRIER_NAMES: Readonly<Record<Carrier, string>> = {
  section: "a section's name",
  shape: "a shape's alt text",
  text: 'the text',
  control: "a content control's tag",
  name: "a name's comment",
};

export function typesOf(format: Format, carrier?: Carrier): BindingType[] {
  return BINDING_TYPES.filter((type) => type.format === format && (!carrier || type.carrier === carrier));
}

/** For a name that someone typed, in any letter case. Without a carrier, the first type of that name in the format. */
export function findType(format: Format, carrier: Carrier | undefined, name: string): BindingType | undefined {
  const wanted = name.trim().toLowerCase();
  return typesOf(format, carrier).find((type) => type.name.toLowerCase() === wanted);
}

/** For a name that the code spells. One that the format's carrier lacks does not compile. */
export function typeNamed<F extends Format, C extends Carrier>(
  format: F,
  carrier: C,
  name: TypeName<F, C>,
): BindingType {
  return findType(format, carrier, name)!;
}

/** The record of a binding that a template of this format holds, to ask for its role or a trait. */
export function typeOfBinding(format: Format, binding: Pick<FoundBinding, 'carrier' | 'type'>): BindingType {
  return findType(format, binding.carrier, binding.type)!;
}

/** `Binding.type` is a plain string, so this is the checked way to compare it with a name. */
export const hasType = (binding: Pick<Binding, 'type'>, name: TypeName): boolean => binding.type === name;

/** The type that shows a plain value, in the carrier that the pane writes: a typed tag, a control or a name. */
export const fieldType = (format: Format): BindingType => typesOf(format).find(({ role }) => role === 'field')!;

/** The type that repeats a row of a table or a sheet. */
export const rowRepeatType = (format: Format): BindingType => typesOf(format).find(({ repeatsRows }) => repeatsRows)!;
