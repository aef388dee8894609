import type { Carrier, Format } from '../binding';
import type { DOCX_RECORDS } from './docx';
import type { PPTX_RECORDS } from './pptx';
import type { XLSX_RECORDS } from './xlsx';

interface Records {
  readonly pptx: typeof PPTX_RECORDS;
  readonly docx: typeof DOCX_RECORDS;
  readonly xlsx: typeof XLSX_RECORDS;
}

type RecordIn<F extends Format, C extends Carrier> = F extends unknown
  ? Records[F][C & keyof Records[F]] extends readonly (infer Each)[]
    ? Each
    : never
  : never;

type NameOf<Each> = Each extends { readonly name: infer Name extends string } ? Name : never;

/**
 * The names of the types of a format and a carrier, as the catalogue spells them. `Having` narrows them by role or
 * trait, as in `TypeName<'pptx', 'text', { wraps: true }>`.
 */
export type TypeName<F extends Format = Format, C extends Carrier = Carrier, Having = unknown> = NameOf<
  Extract<RecordIn<F, C>, Having>
>;

/** A renderer for each of these types. When the catalogue gains one, the table does not compile until it has one too. */
export type Renderers<Name extends TypeName, Renderer> = Readonly<Record<Name, Renderer>>;

/** The caller knows that the type is of the table's format and carrier. */
export function rendererOf<Name extends TypeName, Renderer>(
  renderers: Renderers<Name, Renderer>,
  type: { readonly name: string },
): Renderer {
  return renderers[type.name as Name];
}
