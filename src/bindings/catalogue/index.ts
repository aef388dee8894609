import type { Carrier, Format } from '../binding';
import type { BindingType } from './binding-type';
import { DOCX_TYPES } from './docx';
import { PPTX_TYPES } from './pptx';
import { XLSX_TYPES } from './xlsx';

/** Within a format and a carrier, the most used types come first. */
export const BINDING_TYPES: readonly BindingType[] = [...PPTX_TYPES, ...DOCX_TYPES, ...XLSX_TYPES];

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

/** In any letter case. Without a carrier, the first type of that name in the format. */
export function findType(format: Format, carrier: Carrier | undefined, name: string): BindingType | undefined {
  const wanted = name.trim().toLowerCase();
  return typesOf(format, carrier).find((type) => type.name.toLowerCase() === wanted);
}
