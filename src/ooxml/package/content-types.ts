import type { XmlElement } from '../xml/element';
import { escapeAttribute, XML_DECLARATION } from '../xml/escape';
import { CONTENT_TYPES_NAMESPACE } from '../xml/namespaces';
import { extensionOf, partKey } from './part-names';

const RELATIONSHIPS_TYPE = 'application/vnd.openxmlformats-package.relationships+xml';

export interface TypedPart {
  readonly name: string;
  readonly contentType: string;
}

/** What a package's `[Content_Types].xml` declares. */
export class ContentTypes {
  private readonly defaults = new Map<string, string>();
  private readonly overrides = new Map<string, string>();

  constructor(root?: XmlElement) {
    for (const entry of root?.children ?? []) {
      const type = entry.attr('ContentType') ?? '';
      if (entry.name === 'Default') this.defaults.set((entry.attr('Extension') ?? '').toLowerCase(), type);
      else this.overrides.set(partKey(entry.attr('PartName') ?? '').replace(/^\//, ''), type);
    }
  }

  of(name: string): string {
    return this.overrides.get(partKey(name)) ?? this.defaults.get(extensionOf(name)) ?? '';
  }

  /** The declarations for exactly these parts and their relationships, keeping the defaults of this package. */
  markupFor(parts: Iterable<TypedPart>): string {
    const defaults = new Map(this.defaults).set('rels', RELATIONSHIPS_TYPE);
    if (!defaults.has('xml')) defaults.set('xml', 'application/xml');
    let overrides = '';
    for (const { name, contentType } of parts) {
      if (!contentType) continue;
      const extension = extensionOf(name);
      if (extension && !defaults.has(extension)) defaults.set(extension, contentType);
      if (defaults.get(extension) === contentType) continue;
      overrides += `<Override PartName="/${escapeAttribute(name)}" ContentType="${escapeAttribute(contentType)}"/>`;
    }
    const declared = [...defaults].map(
      ([extension, type]) =>
        `<Default Extension="${escapeAttribute(extension)}" ContentType="${escapeAttribute(type)}"/>`,
    );
    return `${XML_DECLARATION}<Types xmlns="${CONTENT_TYPES_NAMESPACE}">${declared.join('')}${overrides}</Types>`;
  }
}
