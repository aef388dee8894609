// An Office file held as DOM trees. It shares no code with the engine, so the engine reads what another writer wrote.
import { posix } from 'node:path';
import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { ADD_IN_ID } from '../../../src/template/project/project-xml';

export const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006/relationships';
const EXTENSIONS = 'http://schemas.microsoft.com/office/webextensions';
const SETTINGS_PART = 'webextensions/webextension1.xml';

export const parse = (xml: string): any => new DOMParser().parseFromString(xml.replace(/^\uFEFF/, ''), 'text/xml');
export const serialize = (node: any) => new XMLSerializer().serializeToString(node);
export const all = (node: any, name: string): any[] => Array.from(node.getElementsByTagName(name));
export const children = (node: any, ...names: string[]): any[] =>
  Array.from<any>(node?.childNodes ?? []).filter((child) => names.includes(child.nodeName));
export const closest = (node: any, name: string): any =>
  !node?.parentNode ? null : node.parentNode.nodeName === name ? node.parentNode : closest(node.parentNode, name);

/** A new element, in the namespace that its prefix has at `near`. */
export function element(near: any, name: string, attributes: Record<string, string | number> = {}, ...content: any[]) {
  const document = near.ownerDocument;
  const prefix = name.includes(':') ? name.split(':')[0] : '';
  const made = document.createElementNS(document.documentElement.lookupNamespaceURI(prefix), name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, `${value}`);
  for (const child of content) made.appendChild(typeof child === 'string' ? document.createTextNode(child) : child);
  return made;
}

export class OfficeFile {
  private readonly parts = new Map<string, any>();

  constructor(bytes: Uint8Array) {
    for (const [name, data] of Object.entries(unzipSync(bytes))) this.parts.set(name, data);
  }

  get main(): string {
    return this.related('', '/officeDocument')[0].part;
  }

  xml(name: string) {
    if (ArrayBuffer.isView(this.parts.get(name))) this.parts.set(name, parse(strFromU8(this.parts.get(name))));
    return this.parts.get(name).documentElement;
  }

  bytes() {
    const entries = [...this.parts].map(([name, part]) => [
      name,
      part.documentElement ? strToU8(serialize(part)) : part,
    ]);
    return zipSync(Object.fromEntries(entries), { level: 1, mtime: '2020-01-01' });
  }

  related(from: string, type = '') {
    return all(this.relationships(from), 'Relationship')
      .filter((node) => node.getAttribute('Type').endsWith(type))
      .map((node) => ({
        node,
        id: node.getAttribute('Id'),
        part: posix.resolve('/', posix.dirname(from), node.getAttribute('Target')).slice(1),
      }));
  }

  /** Adds a part, and gives the id of the relationship to it. */
  add(from: string, type: string, name: string, xml: string, contentType = 'application/xml') {
    this.parts.set(name, parse(xml));
    const types = this.xml('[Content_Types].xml');
    types.appendChild(element(types, 'Override', { PartName: `/${name}`, ContentType: contentType }));
    const list = this.relationships(from);
    const Id = `rId${Math.max(900, ...this.related(from).map(({ id }) => parseInt(id.slice(3)) || 0)) + 1}`;
    list.appendChild(element(list, 'Relationship', { Id, Type: type, Target: `/${name}` }));
    return Id;
  }

  freeName(name: (index: number) => string) {
    let index = 1;
    while (this.parts.has(name(index))) index++;
    return name(index);
  }

  /** The `customXmlParts` of all three object models. */
  customXmlParts() {
    const parts = () =>
      this.related(this.main, '/customXml').map(({ node, part }) => ({
        Id: part,
        namespace: this.xml(part).namespaceURI,
        Delete: () => {
          const listed = all(this.xml('[Content_Types].xml'), 'Override');
          for (const gone of [node, ...listed.filter((entry) => entry.getAttribute('PartName') === `/${part}`)]) {
            gone.parentNode.removeChild(gone);
          }
          this.parts.delete(part);
          this.parts.delete(this.relationshipsName(part));
        },
      }));
    return Object.assign(parts(), {
      GetByNamespace: (uri: string) => parts().filter(({ namespace }) => namespace === uri),
      Add: (xml: string) => {
        const name = this.freeName((index) => `customXml/item${index}.xml`);
        this.add(this.main, `${RELATIONSHIPS}/customXml`, name, xml);
        return parts().at(-1);
      },
    });
  }

  settings() {
    const name = this.settingsPart();
    const properties = this.parts.has(name) ? all(this.xml(name), 'we:property') : [];
    return Object.fromEntries(properties.map((node) => [node.getAttribute('name'), node.getAttribute('value')]));
  }

  /** Writes an add-in's settings where [MS-OWEXML] puts them. */
  saveSettings(keys: string[], values: string[]) {
    const name = this.settingsPart();
    if (!this.parts.has(name)) {
      const panes = `${posix.dirname(name)}/taskpanes.xml`;
      const types = 'http://schemas.microsoft.com/office/2011/relationships';
      const panesXml = `<wetp:taskpanes xmlns:wetp="${EXTENSIONS}/taskpanes/2010/11" xmlns:r="${RELATIONSHIPS}"><wetp:taskpane dockstate="right" visibility="0" width="350" row="1"><wetp:webextensionref r:id="rId901"/></wetp:taskpane></wetp:taskpanes>`;
      const xml = `<we:webextension xmlns:we="${EXTENSIONS}/webextension/2010/11" id="{5B1C1F0A-6C3E-4E55-9D47-0A54C6E1B7D2}"><we:reference id="${ADD_IN_ID}" version="1.0.0.0" store="developer" storeType="Registry"/><we:alternateReferences/><we:properties/><we:bindings/></we:webextension>`;
      this.add(
        '',
        `${types}/webextensiontaskpanes`,
        panes,
        panesXml,
        'application/vnd.ms-office.webextensiontaskpanes+xml',
      );
      this.add(panes, `${types}/webextension`, name, xml, 'application/vnd.ms-office.webextension+xml');
    }
    const [list] = all(this.xml(name), 'we:properties');
    list.textContent = '';
    keys.forEach((key, at) => list.appendChild(element(list, 'we:property', { name: key, value: values[at] })));
  }

  private settingsPart() {
    return posix.join(posix.dirname(this.main), SETTINGS_PART);
  }

  private relationshipsName(from: string) {
    return posix.join(posix.dirname(from), '_rels', `${posix.basename(from)}.rels`);
  }

  private relationships(from: string) {
    const name = this.relationshipsName(from);
    if (!this.parts.has(name)) this.parts.set(name, parse(`<Relationships xmlns="${PACKAGE}"/>`));
    return this.xml(name);
  }
}
