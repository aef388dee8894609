import { HostFault } from './batch';
import { all, children, closest, element, OfficeFile, serialize } from './office-file';
import type { Model } from './stand-in';

const textOf = (node: any): string => all(node, 'w:t').reduce((text, run) => text + run.textContent, '');
const within = (holder: any, name: string) =>
  all(holder, name).filter((node) => closest(node, holder.nodeName) === holder);
const tablesAround = (node: any): number =>
  node ? Number(node.nodeName === 'w:tbl') + tablesAround(node.parentNode) : 0;
const run = (near: any, text: string) =>
  element(near, 'w:r', {}, element(near, 'w:t', { 'xml:space': 'preserve' }, text));

/** Makes `offset` in the paragraph's text a border between two runs. */
function splitAt(paragraph: any, offset: number) {
  for (const text of all(paragraph, 'w:t')) {
    const old: string = text.textContent;
    if (offset > 0 && offset < old.length) {
      text.setAttribute('xml:space', 'preserve');
      const second = text.parentNode.cloneNode(true);
      text.textContent = old.slice(0, offset);
      all(second, 'w:t')[0].textContent = old.slice(offset);
      text.parentNode.parentNode.insertBefore(second, text.parentNode.nextSibling);
    }
    offset -= old.length;
  }
}

/** A range is a row of neighbours: runs in a paragraph, or blocks. */
export class WordModel implements Model {
  readonly host = 'Word';
  readonly file: OfficeFile;
  readonly opened: Uint8Array[] = [];
  selection: any[];
  /** A host that cuts tags short, as Word's own dialog is said to. */
  longestTag = Infinity;
  private lastId = 4000;

  constructor(bytes: Uint8Array) {
    this.file = new OfficeFile(bytes);
    this.selection = [all(this.body, 'w:p')[0]];
  }

  get body() {
    return all(this.file.xml(this.file.main), 'w:body')[0];
  }

  get selectedText() {
    return this.selection.map(textOf).join('');
  }

  selectText(text: string) {
    const paragraph = all(this.body, 'w:p').find((candidate) => textOf(candidate).includes(text));
    const start = textOf(paragraph).indexOf(text);
    for (const offset of [start, start + text.length]) splitAt(paragraph, offset);
    let offset = 0;
    this.selection = all(paragraph, 'w:r').filter((candidate) => {
      const from = offset;
      offset += textOf(candidate).length;
      return from >= start && offset <= start + text.length && offset > from;
    });
  }

  /** Puts the cursor at the end of this text. */
  cursorAfter(text: string) {
    this.selectText(text);
    const last = this.selection.at(-1);
    this.selection = [last.parentNode.insertBefore(run(last, ''), last.nextSibling)];
  }

  /** From a paragraph through the block after it. */
  selectWithNext(text: string) {
    const paragraph = all(this.body, 'w:p').find((candidate) => textOf(candidate).includes(text));
    this.selection = [paragraph, paragraph.nextSibling];
  }

  /** Whole rows of the first table, by their indexes. */
  selectRows(...indexes: number[]) {
    this.selection = indexes.map((index) => all(this.body, 'w:tr')[index]);
  }

  typeOver(old: string, typed: string) {
    this.selectText(old);
    this.range(this.selection).InsertText(typed);
  }

  selectDrawing(index: number) {
    this.selection = [all(this.body, 'w:drawing')[index].parentNode];
  }

  root() {
    const controls = () => all(this.body, 'w:sdt').map((node) => this.control(node));
    return {
      byReference: true,
      GetSelection: () => this.range(this.selection),
      GetContentControls: controls,
      ContentControls: controls(),
      Sections: [],
      Body: {
        byReference: true,
        Paragraphs: all(this.body, 'w:p').map((node) => this.located([node])),
        Search: (text: string) =>
          all(this.body, 'w:t')
            .filter((node) => node.textContent === text.replace(/\^(.)/g, (_, code) => (code === '^' ? '^' : '\0')))
            .map((node) => this.range([node.parentNode])),
      },
      CustomXmlParts: this.file.customXmlParts(),
    };
  }

  application() {
    return {
      // Search options are made as the application is, as a new object.
      MatchCase: false,
      CreateDocument: (base64: string) => ({
        byReference: true,
        Open: () => void this.opened.push(Buffer.from(base64, 'base64')),
      }),
    };
  }

  private wrap(nodes: any[]) {
    const [first] = nodes;
    const properties = element(first, 'w:sdtPr', {}, element(first, 'w:id', { 'w:val': ++this.lastId }));
    const content = element(first, 'w:sdtContent');
    const control = first.parentNode.insertBefore(element(first, 'w:sdt', {}, properties, content), first);
    for (const node of nodes) content.appendChild(node);
    return this.control(control);
  }

  /** What ranges, paragraphs, tables and controls all have. */
  private located(nodes: any[]) {
    const lazily = (getters: Record<string, () => unknown>) =>
      Object.fromEntries(Object.entries(getters).map(([name, get]) => [name, { get, enumerable: true }]));
    const around = (name: string, make: (node: any) => unknown) => () => {
      const node = closest(nodes[0], name);
      return node && make(node);
    };
    return Object.defineProperties<any>(
      {
        byReference: true,
        InsertContentControl: () => this.wrap(nodes),
        GetRange: () => this.range(nodes),
        Select: () => void (this.selection = nodes),
      },
      lazily({
        Text: () => nodes.map(textOf).join(nodes[0].nodeName === 'w:p' ? '\r' : ''),
        ParentContentControlOrNullObject: around('w:sdt', (node) => this.control(node)),
        ParentTableOrNullObject: around('w:tbl', (node) => this.table(node)),
        ParentTableCellOrNullObject: around('w:tc', (node) => this.cell(node)),
        TableNestingLevel: () => tablesAround(nodes[0]),
        Paragraphs: () => {
          const own = closest(nodes[0], 'w:p');
          const inner = nodes.flatMap((node) => (node.nodeName === 'w:p' ? node : all(node, 'w:p')));
          const paragraphs = (own ? [own] : inner).map((node) => this.located([node]));
          return Object.assign(paragraphs, { GetFirstOrNullObject: () => paragraphs[0] });
        },
        IsListItem: () => all(nodes[0], 'w:numPr').length > 0,
        ContentControls: () => nodes.flatMap((node) => all(node, 'w:sdt')).map((node) => this.control(node)),
      }),
    );
  }

  private range(nodes: any[]): any {
    const inside = (name: string) => nodes.flatMap((node) => all(node, name));
    return Object.assign(this.located(nodes), {
      nodes,
      IsEmpty: nodes.every((node) => textOf(node) === '') && inside('w:drawing').length === 0,

      Search: (text: string) => {
        this.selectText(text);
        return [this.range(this.selection)];
      },
      GetOoxml: () => nodes.map(serialize).join(''),
      ExpandTo: (other: any) => {
        const siblings = Array.from<any>(nodes[0].parentNode.childNodes);
        return this.range(siblings.slice(siblings.indexOf(nodes[0]), siblings.indexOf(other.nodes.at(-1)) + 1));
      },
      InsertText: (text: string) => {
        const made = nodes[0].parentNode.insertBefore(run(nodes[0], text), nodes[0]);
        for (const node of nodes) node.parentNode.removeChild(node);
        if (nodes === this.selection) this.selection = [made];
        return this.range([made]);
      },
    });
  }

  private control(node: any): any {
    const [properties] = children(node, 'w:sdtPr');
    const [content] = children(node, 'w:sdtContent');
    const value = (name: string, shorten = (text: string) => text) => ({
      get: () => children(properties, name)[0]?.getAttribute('w:val') ?? '',
      set: (text: string) => {
        const later = children(properties, ...(name === 'w:alias' ? ['w:tag', 'w:id'] : ['w:id']))[0];
        const holder = children(properties, name)[0] ?? properties.insertBefore(element(node, name), later ?? null);
        holder.setAttribute('w:val', shorten(text));
      },
    });
    const title = (text: string) => {
      if (text.length > 64) throw new HostFault('InvalidArgument', 'The title is too long.');
      return text;
    };
    const control = Object.assign(this.located([node]), {
      Id: Number(children(properties, 'w:id')[0]?.getAttribute('w:val')),
      Select: () => void (this.selection = Array.from(content.childNodes)),
      GetRange: () => this.range(Array.from(content.childNodes)),
      InsertText: (text: string) => {
        const wasInside = closest(this.selection[0], 'w:sdt') === node;
        const range = this.range(Array.from(content.childNodes)).InsertText(text);
        if (wasInside) this.selection = range.nodes;
        return range;
      },
      Delete(keepContent: boolean) {
        while (keepContent && content.firstChild) node.parentNode.insertBefore(content.firstChild, node);
        node.parentNode.removeChild(node);
      },
    });
    return Object.defineProperties(control, {
      Tag: value('w:tag', (text) => text.slice(0, this.longestTag)),
      Title: value('w:alias', title),
    });
  }

  private table(node: any): any {
    const rows = () => within(node, 'w:tr');
    return Object.assign(this.located([node]), {
      NestingLevel: tablesAround(node),
      RowCount: rows().length,
      Values: rows().map((row) => within(row, 'w:tc').map(textOf)),
      Rows: rows().map((row) => this.row(row)),
      GetCell: (row: number, column: number) => this.cell(within(rows()[row], 'w:tc')[column]),
    });
  }

  private row(node: any) {
    return Object.assign(this.located([node]), { CellCount: within(node, 'w:tc').length });
  }

  private cell(node: any): any {
    const row = closest(node, 'w:tr');
    const InsertText = (text: string) => {
      const [paragraph] = all(node, 'w:p');
      for (const old of children(paragraph, 'w:r', 'w:sdt')) paragraph.removeChild(old);
      return this.range([paragraph.appendChild(run(node, text))]);
    };
    return {
      byReference: true,
      RowIndex: within(closest(row, 'w:tbl'), 'w:tr').indexOf(row),
      CellIndex: within(row, 'w:tc').indexOf(node),
      ParentRow: this.row(row),
      Body: { byReference: true, InsertText },
    };
  }
}
