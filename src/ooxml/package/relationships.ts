import { escapeAttribute, XML_DECLARATION } from '../xml/escape';
import { namespaceOf, RELATIONSHIPS_NAMESPACE } from '../xml/namespaces';
import { relativeTarget } from './part-names';

export interface Relationship<Target> {
  readonly id: string;
  readonly type: string;
  /** The last segment of the type, such as `image` or `slide`, which Strict and Transitional share. */
  readonly kind: string;
  /** As the file wrote it: an address when `external`. */
  readonly target: string;
  readonly external: boolean;
  /** Undefined when the target is external or missing. */
  readonly part: Target | undefined;
}

export const kindOf = (type: string): string => type.slice(type.lastIndexOf('/') + 1);

/** A standard kind, such as `image`, as a full type. A full type stays as it is. */
export function relationshipType(kindOrType: string, strict: boolean): string {
  return kindOrType.includes('/') ? kindOrType : `${namespaceOf('r', strict)}/${kindOrType}`;
}

export function relationshipsMarkup(owner: string, relationships: Iterable<Relationship<{ name: string }>>): string {
  let markup = `${XML_DECLARATION}<Relationships xmlns="${RELATIONSHIPS_NAMESPACE}">`;
  for (const { id, type, target, external, part } of relationships) {
    const address = escapeAttribute(part ? relativeTarget(owner, part.name) : target);
    const mode = external ? ' TargetMode="External"' : '';
    markup += `<Relationship Id="${escapeAttribute(id)}" Type="${escapeAttribute(type)}" Target="${address}"${mode}/>`;
  }
  return `${markup}</Relationships>`;
}

const NAMED_ID = /\s(?:r:\w+|o:relid)\s*=\s*["']([^"']+)["']/g;

/** Adds the relationship ids that this markup names. */
export function collectNamedIds(markup: string, ids: Set<string>): Set<string> {
  NAMED_ID.lastIndex = 0;
  for (let match = NAMED_ID.exec(markup); match; match = NAMED_ID.exec(markup)) ids.add(match[1]!);
  return ids;
}
