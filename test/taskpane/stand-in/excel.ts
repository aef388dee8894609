import { HostFault } from './batch';
import { Cells } from './excel-cells';
import { all, children, closest, element, OfficeFile } from './office-file';
import type { Model } from './stand-in';

const SECTIONS = { Left: 'L', Center: 'C', Right: 'R' };
const AFTER_HEADER = ['rowBreaks', 'colBreaks', 'ignoredErrors', 'drawing', 'legacyDrawing', 'tableParts', 'extLst'];
const AFTER_NAMES = ['calcPr', 'pivotCaches', 'extLst'];

/** The child of that name, made before the first of `later` if it is absent. */
function ensure(parent: any, name: string, later: string[] = []) {
  return children(parent, name)[0] ?? parent.insertBefore(element(parent, name), children(parent, ...later)[0] ?? null);
}

const quoted = (sheet: string) => (/^\w+$/.test(sheet) ? sheet : `'${sheet.replaceAll("'", "''")}'`);

const absolute = (address: string) => address.replace(/[^!]+$/, (cells) => cells.replace(/[A-Z]+|\d+/g, '$$$&'));

export class ExcelModel implements Model {
  readonly host = 'Excel';
  readonly file: OfficeFile;
  readonly opened: Uint8Array[] = [];
  selection: { sheet: string; cells: string };

  constructor(bytes: Uint8Array) {
    this.file = new OfficeFile(bytes);
    this.selection = { sheet: this.sheets()[0].Name, cells: 'A1' };
  }

  select(cells: string, sheet = this.selection.sheet) {
    this.selection = { sheet, cells };
  }

  root() {
    const active = () => this.sheets().find(({ Name }) => Name === this.selection.sheet);
    return {
      Names: this.names(null),
      Worksheets: Object.assign(this.sheets(), { GetActiveWorksheet: active }),
      Tables: this.sheets().flatMap((sheet) => sheet.Tables),
      CustomXmlParts: this.file.customXmlParts(),
      Application: {
        CreateWorkbook: (base64: string) => ({ Open: () => void this.opened.push(Buffer.from(base64, 'base64')) }),
      },
      GetSelectedRange: () => {
        if (this.selection.cells.includes(',')) throw new HostFault('InvalidSelection', 'The selection is invalid.');
        return active()!.GetRange(this.selection.cells);
      },
    };
  }

  private sheets() {
    const parts = this.file.related(this.file.main);
    const sheetParts = all(this.file.xml(this.file.main), 'sheet').map((entry) => ({
      name: entry.getAttribute('name') as string,
      part: parts.find(({ id }) => id === entry.getAttribute('r:id'))!.part,
    }));
    return sheetParts.map(({ name: Name, part }, index) => {
      const sheet: any = {
        Id: `{sheet-${index}}`,
        Name,
        Names: this.names(`${index}`),
        PageLayout: {
          HeadersFooters: this.headerGroup(part),
        },
        Activate: () => this.select('A1', Name),
        GetRange: (cells: string) =>
          Object.assign(new Cells(this.file, sheetParts, sheetParts[index], cells), {
            Address: `${quoted(Name)}!${cells}`,
            Worksheet: sheet,
            Select: () => this.select(cells, Name),
          }),
        Tables: this.tables(part),
        Charts: this.charts(part),
      };
      return sheet;
    });
  }

  private tables(sheet: string) {
    return this.file.related(sheet, '/table').map(({ part }) => {
      const root = this.file.xml(part);
      const Resize = ({ Address }: { Address: string }) => {
        for (const node of [root, ...all(root, 'autoFilter')]) node.setAttribute('ref', Address.split('!')[1]);
      };
      return { Id: part, Name: root.getAttribute('displayName'), Resize };
    });
  }

  private charts(sheet: string) {
    return this.file.related(sheet, '/drawing').flatMap(({ part }) =>
      all(this.file.xml(part), 'c:chart').map((link) => {
        const chart = this.file.related(part).find(({ id }) => id === link.getAttribute('r:id'))!;
        const setter = (series: any, name: string) => (range: { Address: string }) =>
          void (all(all(series, name)[0], 'c:f')[0].textContent = absolute(range.Address));
        return {
          Id: chart.part,
          Name: all(closest(link, 'xdr:graphicFrame'), 'xdr:cNvPr')[0].getAttribute('name'),
          Series: all(this.file.xml(chart.part), 'c:ser').map((series) => ({
            SetValues: setter(series, 'c:val'),
            SetXAxisValues: setter(series, 'c:cat'),
          })),
        };
      }),
    );
  }

  private names(localSheetId: string | null) {
    const workbook = this.file.xml(this.file.main);
    const item = (node: any) => ({
      _Id: node.getAttribute('name'),
      Name: node.getAttribute('name'),
      get Formula() {
        return `=${node.textContent}`;
      },
      set Formula(text: string) {
        node.textContent = text.slice(1);
      },
      get Comment() {
        return node.getAttribute('comment') ?? '';
      },
      set Comment(text: string) {
        node.setAttribute('comment', text);
      },
      Delete() {
        const list = node.parentNode;
        list.removeChild(node);
        if (children(list, 'definedName').length === 0) workbook.removeChild(list);
      },
    });
    const items = all(workbook, 'definedName')
      .filter((node) => node.getAttribute('localSheetId') === localSheetId)
      .map(item);
    const Add = (name: string, range: { Address: string } | string, comment: string) => {
      if (items.some(({ Name }) => Name.toLowerCase() === name.toLowerCase())) {
        throw new HostFault('ItemAlreadyExists', 'The resource being created already exists.');
      }
      if (!/^[\p{L}_][\p{L}\d_.]*$/u.test(name) || /^[A-Z]{1,3}\d+$|^[RC]$/i.test(name)) {
        throw new HostFault('InvalidArgument', 'The argument is invalid or missing or has an incorrect format.');
      }
      const reference = typeof range === 'string' ? range.slice(1) : absolute(range.Address);
      const node = element(
        workbook,
        'definedName',
        { name, comment, ...(localSheetId && { localSheetId }) },
        reference,
      );
      return item(ensure(workbook, 'definedNames', AFTER_NAMES).appendChild(node));
    };
    return Object.assign(items, { Add });
  }

  private headerGroup(part: string) {
    const differs = all(this.file.xml(part), 'headerFooter')[0]?.getAttribute('differentOddEven') === '1';
    return {
      State: differs ? 'OddAndEven' : 'Default',
      [differs ? 'OddPages' : 'DefaultForAllPages']: this.headers(part, 'odd'),
      FirstPage: this.headers(part, 'first'),
      EvenPages: this.headers(part, 'even'),
    };
  }

  private headers(part: string, pages: string) {
    const group = {};
    for (const edge of ['Header', 'Footer']) {
      const read = () => {
        const pieces = (all(this.file.xml(part), `${pages}${edge}`)[0]?.textContent ?? '').split(/(?<!&)&([LCR])/);
        const sections: Record<string, string> = { C: pieces[0] };
        for (let at = 1; at < pieces.length; at += 2) sections[pieces[at]] = pieces[at + 1];
        return sections;
      };
      for (const [side, code] of Object.entries(SECTIONS)) {
        Object.defineProperty(group, `${side}${edge}`, {
          get: () => read()[code] ?? '',
          set: (text: string) => {
            const sections = { ...read(), [code]: text };
            const holder = ensure(this.file.xml(part), 'headerFooter', AFTER_HEADER);
            ensure(holder, `${pages}${edge}`, edge === 'Header' ? [`${pages}Footer`] : []).textContent = [...'LCR']
              .map((key) => (sections[key] ? `&${key}${sections[key]}` : ''))
              .join('');
          },
        });
      }
    }
    return group;
  }
}
