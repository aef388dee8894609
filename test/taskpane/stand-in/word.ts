import { HostFault } from './batch';
import { all, children, closest, element, OfficeFile, parse, serialize } from './office-file';
import type { Model } from './stand-in';

const textOf = (node: any): string => all(node, 'w:t').reduce((text, run) => text + run.textContent, '');
const within = (holder: any, name: string) =>
  all(holder, name).filter((node) => closest(node, holder.nodeName) === holder);
const tablesAround = (node: any): number =>
  node ? Number(node.nodeName === 'w:tbl') + tablesAround(node.parentNode) : 0;
const run = (near: any, text: string) =>
  element(near, 'w:r', {}, element(near, 'w:t', { 'xml:space': 'preserve' }, text));

const lineage = (node: any): any[] => (node ? [...lineage(node.parentNode), node] : []);

/** How one row of neighbours lies to another, as far as the pane asks. */
function relation(own: any[], other: any[]) {
  if (own[0] === other[0] && own.at(-1) === other.at(-1)) return 'Equal';
  const holds = (outer: any[], inner: any[]) =>
    inner.some((node) => lineage(node).some((each) => outer.includes(each)));
  if (holds(own, other)) return 'Contains';
  if (holds(other, own)) return 'Inside';
  const order = all(own[0].ownerDocument, '*');
  return order.indexOf(own[0]) < order.indexOf(other[0]) ? 'Before' : 'After';
}

/** A paragraph's simple and complex fields: all their nodes, and those of their results. */
function fieldsIn(paragraph: any) {
  const runs = all(paragraph, 'w:r');
  const marks = (type: string) =>
    runs.flatMap((each, index) => (all(each, 'w:fldChar')[0]?.getAttribute('w:fldCharType') === type ? index : []));
  const complex = marks('begin').map((start, at) => {
    const nodes = runs.slice(start, marks('end')[at] + 1);
    const code = nodes.flatMap((each) => all(each, 'w:instrText')).map((each) => each.textContent);
    return { nodes, code: code.join(''), result: runs.slice(marks('separate')[at] + 1, marks('end')[at]) };
  });
  const simple = all(paragraph, 'w:fldSimple').map((node) => ({
    nodes: [node],
    code: node.getAttribute('w:instr'),
    result: children(node, 'w:r'),
  }));
  return [...complex, ...simple];
}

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
    const tables = () =>
      all(this.body, 'w:tbl')
        .filter((node) => tablesAround(node) === 1)
        .map((node) => this.table(node));
    return {
      byReference: true,
      GetSelection: () => this.range(this.selection),
      GetContentControls: controls,
      ContentControls: controls(),
      Sections: [],
      Body: {
        byReference: true,
        Paragraphs: all(this.body, 'w:p').map((node) => this.located([node])),
        get Tables() {
          return tables();
        },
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

  /** A whole document, which as any other ends in a paragraph and a section. */
  private ooxmlOf(nodes: any[]) {
    const markup = nodes.map(serialize).join('');
    const content = closest(nodes[0], 'w:p') ? `<w:p>${markup}</w:p>` : markup;
    const document = `<w:document xmlns:w="${this.body.namespaceURI}"><w:body>${content}<w:p w:rsidR="00000000"/><w:sectPr><w:cols/></w:sectPr></w:body></w:document>`;
    return `<pkg:package xmlns:pkg="http://schemas.microsoft.com/office/2006/xmlPackage"><pkg:part pkg:name="/word/document.xml"><pkg:xmlData>${document}</pkg:xmlData></pkg:part></pkg:package>`;
  }

  /** Nothing promises that inserted controls keep their ids, so these do not. */
  private replace(nodes: any[], ooxml: string) {
    const blocks = children(all(parse(ooxml), 'w:body')[0], 'w:p', 'w:tbl', 'w:sdt');
    const isInLine = closest(nodes[0], 'w:p') !== null;
    if (isInLine && blocks.length > 1) throw new HostFault('GeneralException', 'This would split the paragraph.');
    const made = (isInLine ? Array.from<any>(blocks[0].childNodes) : blocks).map((node) =>
      nodes[0].parentNode.insertBefore(nodes[0].ownerDocument.importNode(node, true), nodes[0]),
    );
    for (const id of made.flatMap((node) => all(node, 'w:id'))) id.setAttribute('w:val', `${++this.lastId}`);
    for (const node of nodes) node.parentNode.removeChild(node);
    if (!lineage(this.selection[0]).includes(this.body)) this.selection = [all(this.body, 'w:p').at(-1)];
    return this.range(made);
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
        ParentTable: around('w:tbl', (node) => this.table(node)),
        ParentTableCell: around('w:tc', (node) => this.cell(node)),
        Fields: () =>
          fieldsIn(nodes[0]).map((field) => ({
            byReference: true,
            Code: field.code,
            Result: this.range(field.result),
            Select: () => void (this.selection = field.nodes),
          })),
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
      GetOoxml: () => this.ooxmlOf(nodes),
      InsertOoxml: (ooxml: string) => this.replace(nodes, ooxml),
      CompareLocationWith: (other: any) => relation(nodes, other.nodes),
      ExpandTo: (other: any) => {
        const lines = [...nodes, ...other.nodes].map(lineage);
        let depth = 0;
        while (lines.every((line) => line[depth + 1] && line[depth] === lines[0][depth])) depth++;
        const siblings = Array.from<any>(lines[0][depth - 1].childNodes);
        const places = lines.map((line) => siblings.indexOf(line[depth]));
        return this.range(siblings.slice(Math.min(...places), Math.max(...places) + 1));
      },
      InsertText: (text: string) => {
        const made = nodes[0].parentNode.insertBefore(run(nodes[0], text), nodes[0]);
        for (const node of nodes) node.parentNode.removeChild(node);
        if (nodes.includes(this.selection[0]) || !lineage(this.selection[0]).includes(this.body))
          this.selection = [made];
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
      InsertOoxml: (ooxml: string) => this.range(Array.from(content.childNodes)).InsertOoxml(ooxml),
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
      Values: rows().map((row) => within(row, 'w:tc').map((cell) => all(cell, 'w:p').map(textOf).join('\r'))),
      Rows: rows().map((row) => this.row(row)),
      DeleteRows: (first: number, count = 1) => {
        const gone = rows().slice(first, first + count);
        if (gone.length < count) throw new HostFault('InvalidArgument', 'The table has no such rows.');
        if (lineage(this.selection[0]).some((each) => gone.includes(each))) this.selection = [node.nextSibling];
        for (const row of gone) row.parentNode.removeChild(row);
      },
      GetCell: (row: number, column: number) => this.cell(within(rows()[row], 'w:tc')[column]),
    });
  }

  private row(node: any) {
    return Object.assign(this.located([node]), { CellCount: within(node, 'w:tc').length, Range: this.range([node]) });
  }

  private cell(node: any): any {
    const row = closest(node, 'w:tr');
    const InsertText = (text: string) => {
      const [paragraph, ...others] = all(node, 'w:p');
      const wasInside = lineage(this.selection[0]).includes(node);
      for (const other of others) other.parentNode.removeChild(other);
      for (const old of children(paragraph, 'w:r', 'w:sdt')) paragraph.removeChild(old);
      const [first, ...lines] = text.split('\r');
      for (const line of lines) node.appendChild(element(node, 'w:p', {}, run(node, line)));
      if (wasInside) this.selection = [paragraph];
      return this.range([paragraph.appendChild(run(node, first))]);
    };
    return {
      byReference: true,
      RowIndex: within(closest(row, 'w:tbl'), 'w:tr').indexOf(row),
      CellIndex: within(row, 'w:tc').indexOf(node),
      ParentRow: this.row(row),
      Body: { byReference: true, InsertText, GetRange: () => this.range([all(node, 'w:p')[0]]) },
    };
  }
}
