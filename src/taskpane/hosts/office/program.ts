import type { Binding, FoundBinding } from '../../../bindings/binding';
import type { BindEdit, DeleteEdit, TextEdit } from '../../../bindings/target';
import type { DocumentMap } from '../../selection/document-map';
import type { OfficeSide, Undo } from '../host';

/** What differs between PowerPoint, Word and Excel. An edit gives its undo, or undefined when it has none. */
export interface OfficeProgram extends Pick<OfficeSide, 'selection' | 'goTo' | 'deletesRows' | 'repeatsWholeTable'> {
  readonly bindsChosen: boolean;
  bind(edit: BindEdit, document: DocumentMap): Promise<Undo | undefined>;
  /** Without `next`, removes the binding. */
  change(old: FoundBinding, next: Binding | undefined, document: DocumentMap): Promise<Undo | undefined>;
  /** In a table's cell. */
  replaceText(edit: TextEdit, document: DocumentMap): Promise<Undo>;
  /** Of a table's rows, or of the further paragraphs of a cell. */
  delete(edit: DeleteEdit, document: DocumentMap): Promise<Undo>;
  /** Removes a typed wrapper and binds it anew in one go, since either edit moves the text that the other addresses. */
  move?(old: FoundBinding, edit: BindEdit, document: DocumentMap): Promise<Undo>;
  /** Adds a missing closer. Only PowerPoint's bindings have closers. */
  close?(opener: FoundBinding, document: DocumentMap): Promise<Undo | undefined>;
  /** Leaves one custom XML part in the namespace. Absent where the host cannot write such a part. */
  readonly writePart?: (namespace: string, xml: string) => Promise<void>;
  readonly open?: (base64: string) => Promise<void>;
}

interface Parts {
  add(xml: string): unknown;
  getByNamespace(namespace: string): { load(fields: string): unknown; readonly items: { delete(): void }[] };
}

/** The new part is added before the old ones go, so that a failure loses nothing. */
export async function replaceParts(
  context: OfficeExtension.ClientRequestContext,
  parts: Parts,
  namespace: string,
  xml: string,
): Promise<void> {
  const old = parts.getByNamespace(namespace);
  old.load('items/id');
  await context.sync();
  parts.add(xml);
  // eslint-disable-next-line office-addins/load-object-before-read -- the rule does not know 'items/id'
  for (const part of old.items) part.delete();
  await context.sync();
}
