import { Draft } from '../../ooxml/package/draft';
import type { Package, Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { XML_DECLARATION } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';
import { ADD_IN_ID, PROJECT_NAMESPACE, PROJECT_SETTING, writeProjectXml, type StoredProject } from './project-xml';

const PROPERTIES_TYPE = 'application/vnd.openxmlformats-officedocument.customXmlProperties+xml';
const ITEM_ID = '{B1DE7A5C-40C1-4E0B-9A53-6F2D8C71E0A4}';
const PROJECT_ROOT = new RegExp(`^\\s*(<\\?[^>]*>\\s*)?<(\\w+:)?project\\s[^>]*${PROJECT_NAMESPACE}["']`);

/** Another program's part is never the reason that a file cannot be used. */
function ifReadable<Content>(read: () => Content): Content | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function isProjectItem(item: Part): boolean {
  const text = ifReadable(() => item.text());
  if (text && PROJECT_ROOT.test(text.slice(0, 1000))) return true;
  return item
    .related('customXmlProps')
    .some((part) => ifReadable(() => part.text())?.includes(`"${PROJECT_NAMESPACE}"`));
}

const settingOf = (extension: Part): XmlElement | undefined =>
  ifReadable(() => extension.xml().findAll('we:property'))?.find((each) => each.attr('name') === PROJECT_SETTING);

/** A company's own manifest has another id, but stores the same setting. */
function isOurAddIn(extension: Part): boolean {
  const references = ifReadable(() => extension.xml().findAll('we:reference')) ?? [];
  return references.some((each) => each.attr('id')?.toLowerCase().includes(ADD_IN_ID)) || !!settingOf(extension);
}

/** Office stores each setting as JSON. */
function settingText(setting: XmlElement): string {
  const value: unknown = ifReadable(() => JSON.parse(setting.attr('value') ?? ''));
  return typeof value === 'string' ? value : '';
}

/** The parts of a file that Bindery put there: its project, and the record of its task pane. */
export class ProjectParts {
  private readonly items: readonly Part[];
  private readonly extensions: readonly Part[];
  private readonly paneLists: readonly Part[];

  constructor(private readonly file: Package) {
    const { root, main } = file;
    this.items = [...new Set([main, root].flatMap((owner) => owner.related('customXml')))].filter(isProjectItem);
    this.paneLists = [root, main].flatMap((owner) => owner.related('webextensiontaskpanes'));
    this.extensions = this.paneLists.flatMap((list) => list.related('webextension')).filter(isOurAddIn);
  }

  /** The XML of each stored copy of the project. */
  copies(): string[] {
    const settings = this.extensions.flatMap((extension) => settingOf(extension) ?? []);
    return [...this.items.map((item) => ifReadable(() => item.text()) ?? ''), ...settings.map(settingText)];
  }

  /** Leaves the file with one copy of the project, in a custom XML part. */
  write(draft: Draft, stored: StoredProject): void {
    const [first, ...others] = this.items;
    const markup = XML_DECLARATION + writeProjectXml(stored);
    this.removeItems(draft, others);
    for (const extension of this.extensions) {
      const setting = settingOf(extension);
      if (setting) draft.part(extension).write(new XmlEdits(extension.xml()).remove(setting).toString());
    }
    if (first) {
      draft.part(first).write(markup);
      return;
    }

    const item = draft.add('customXml/item.xml', 'application/xml').write(markup);
    const schemas = `<ds:schemaRefs><ds:schemaRef ds:uri="${PROJECT_NAMESPACE}"/></ds:schemaRefs>`;
    const properties = `<ds:datastoreItem ds:itemID="${ITEM_ID}"${xmlns(this.file.strict, 'ds')}>${schemas}</ds:datastoreItem>`;
    item.relate(
      'customXmlProps',
      draft.add('customXml/itemProps.xml', PROPERTIES_TYPE).write(XML_DECLARATION + properties),
    );
    draft.main.relate('customXml', item);
  }

  /** The file without them. */
  without(): Package {
    if (this.items.length + this.extensions.length === 0) return this.file;
    const draft = new Draft(this.file);
    this.removeAll(draft);
    return draft.toPackage();
  }

  private removeAll(draft: Draft): void {
    this.removeItems(draft, this.items);
    for (const list of this.paneLists) {
      const panes = list.xml().childrenNamed('wetp:taskpane');
      const targetOf = (pane: XmlElement): Part | undefined =>
        list.target(pane.find('wetp:webextensionref', 'wetp:webextension')?.attr('r:id'));
      const ours = panes.filter((pane) => this.extensions.some((extension) => extension === targetOf(pane)));
      if (ours.length === 0) continue;
      const edits = new XmlEdits(list.xml());
      for (const pane of ours) edits.remove(pane);
      draft.part(list).write(edits.toString());
      if (ours.length < panes.length) continue;
      for (const owner of [draft.root, draft.main]) owner.unrelate(({ part }) => part?.origin === list);
    }
  }

  private removeItems(draft: Draft, items: readonly Part[]): void {
    if (items.length === 0) return;
    const { main } = this.file;
    const isItem = (part: Part | undefined): boolean => items.some((item) => item === part);
    // PowerPoint also lists the parts that an add-in wrote in the presentation itself.
    if (
      main.relationships.some(
        ({ id, part }) =>
          isItem(part) && /powerpoint|presentationml/.test(main.contentType) && main.namedRelationships.has(id),
      )
    ) {
      const edits = new XmlEdits(main.xml());
      for (const entry of main.xml().findAll('p:custData')) {
        if (isItem(main.target(entry.attr('r:id')))) edits.remove(entry);
      }
      draft.main.write(edits.toString());
    }
    for (const owner of [draft.root, draft.main]) owner.unrelate(({ part }) => isItem(part?.origin));
  }
}
