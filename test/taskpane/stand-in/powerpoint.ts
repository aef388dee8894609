import { HostFault } from './batch';
import { all, children, element, OfficeFile, RELATIONSHIPS } from './office-file';
import type { Model } from './stand-in';

const SHAPES = ['p:sp', 'p:pic', 'p:graphicFrame', 'p:grpSp', 'p:cxnSp'];
const SLIDE_RANGE = 7;
const EMU_PER_POINT = 12_700;
const TAGS_TYPE = 'application/vnd.openxmlformats-officedocument.presentationml.tags+xml';

const textOf = (body: any) =>
  children(body, 'a:p')
    .map((paragraph) => all(paragraph, 'a:t').reduce((text, run) => text + run.textContent, ''))
    .join('\r');

/** Replaces characters as typing does: the new text takes the format of the run in which it starts. */
function splice(body: any, start: number, length: number, text: string) {
  let offset = 0;
  let pending: string | undefined = text;
  for (const paragraph of children(body, 'a:p')) {
    if (all(paragraph, 'a:t').length === 0) {
      const run = element(paragraph, 'a:r', {}, element(paragraph, 'a:t'));
      paragraph.insertBefore(run, children(paragraph, 'a:endParaRPr')[0] ?? null);
    }
    for (const run of all(paragraph, 'a:t')) {
      const old: string = run.textContent;
      const [from, to] = [start - offset, start + length - offset];
      offset += old.length;
      if (to < 0 || from > old.length) continue;
      run.textContent = old.slice(0, Math.max(from, 0)) + (pending ?? '') + old.slice(to);
      pending = undefined;
    }
    offset++;
  }
}

function textRange(body: any, Start = 0, Length = textOf(body).length) {
  return {
    Start,
    Length,
    get Text() {
      return textOf(body).slice(Start, Start + Length);
    },
    set Text(text: string) {
      splice(body, Start, Length, text);
    },
    GetSubstring: (start: number, length: number) => textRange(body, Start + start, length),
  };
}

/** A cell's text is set as a whole, and takes the format of its first run. */
function tableCell(node: any) {
  const [body] = all(node, 'a:txBody');
  const properties = children(node, 'a:tcPr')[0] ?? node.appendChild(element(node, 'a:tcPr'));
  const clear = () => children(properties, 'a:solidFill').forEach((fill) => properties.removeChild(fill));
  const color = all(properties, 'a:srgbClr')[0]?.getAttribute('val');
  return {
    HorizontalAlignment: 'Left',
    get Text() {
      return textOf(body);
    },
    set Text(text: string) {
      const [first, ...others] = children(body, 'a:p');
      for (const other of others) body.removeChild(other);
      const [line, ...lines] = text.split('\r');
      splice(body, 0, textOf(body).length, line);
      for (const next of lines)
        body.appendChild(element(first, 'a:p', {}, element(first, 'a:r', {}, element(first, 'a:t', {}, next))));
    },
    get TextRuns() {
      return all(body, 'a:r').map((run) => ({
        text: run.textContent,
        font: { bold: all(run, 'a:rPr')[0]?.getAttribute('b') === '1' },
      }));
    },
    set TextRuns(runs: any[]) {
      const [paragraph] = children(body, 'a:p');
      paragraph.textContent = '';
      for (const { text, font } of runs)
        paragraph.appendChild(
          element(body, 'a:r', {}, element(body, 'a:rPr', { b: Number(font.bold) }), element(body, 'a:t', {}, text)),
        );
    },
    Fill: {
      Type: color ? 'Solid' : 'NoFill',
      ForegroundColor: color ? `#${color}` : '',
      Clear: clear,
      SetSolidColor(given: string) {
        clear();
        properties.appendChild(element(node, 'a:solidFill', {}, element(node, 'a:srgbClr', { val: given.slice(1) })));
      },
    },
  };
}

function tableOf(frame: any) {
  const rows = () => all(frame, 'a:tr');
  const row = (node: any) => ({
    get Height() {
      return node.getAttribute('h') / EMU_PER_POINT;
    },
    set Height(points: number) {
      node.setAttribute('h', `${Math.round(points * EMU_PER_POINT)}`);
    },
    Delete: () => void node.parentNode.removeChild(node),
  });
  return {
    RowCount: rows().length,
    GetCellOrNullObject: (index: number, column: number) => tableCell(children(rows()[index], 'a:tc')[column]),
    Rows: {
      GetItemAt: (index: number) => row(rows()[index]),
      /** New rows are empty, and look like the one above. */
      Add(index: number, count: number) {
        const model = rows()[index - 1];
        for (let made = 0; made < count; made++) {
          const copy = model.parentNode.insertBefore(model.cloneNode(true), model.nextSibling);
          for (const cell of children(copy, 'a:tc')) tableCell(cell).Text = '';
        }
      },
    },
  };
}

export class PowerPointModel implements Model {
  readonly host = 'PowerPoint';
  readonly file: OfficeFile;
  readonly opened: Uint8Array[] = [];
  selection: { slides: number[]; shape?: any; text?: { body: any; start: number; length: number } } = { slides: [0] };

  constructor(bytes: Uint8Array) {
    this.file = new OfficeFile(bytes);
  }

  /** Slides count from 1, as an author counts them. */
  selectSlides(...numbers: number[]) {
    this.selection = { slides: numbers.map((number) => number - 1) };
  }

  selectShape(slide: number, name: string) {
    this.selection = { slides: [slide - 1], shape: this.allShapes(slide - 1).find((shape) => shape.Name === name) };
  }

  selectText(slide: number, text: string) {
    const bodies = (shape: any) => [...children(shape.node, 'p:txBody'), ...all(shape.node, 'a:txBody')];
    const holds = (body: any) => textOf(body).includes(text);
    const shape = this.allShapes(slide - 1).findLast((candidate) => bodies(candidate).some(holds));
    const body = bodies(shape).find(holds);
    this.selection = {
      slides: [slide - 1],
      shape,
      text: { body, start: textOf(body).indexOf(text), length: text.length },
    };
  }

  root() {
    const { slides, shape, text } = this.selection;
    return {
      Slides: this.slides(),
      CustomXmlParts: this.file.customXmlParts(),
      GetSelectedSlides: () => slides.map((index) => this.slides()[index]),
      GetSelectedShapes: () => (shape ? [shape] : []),
      // PowerPoint gives no text range inside a table's cell.
      GetSelectedTextRangeOrNullObject: () =>
        text?.body.nodeName === 'p:txBody' ? textRange(text.body, text.start, text.length) : null,
      SetSelectedSlides: ([id]: string[]) => this.goTo(id),
    };
  }

  getSelectedData(coercion: number) {
    const { slides, text } = this.selection;
    if (coercion !== SLIDE_RANGE) return text ? textRange(text.body, text.start, text.length).Text : '';
    return JSON.stringify(slides.map((index) => [`${parseInt(this.slides()[index].Id)}`, '', `${index + 1}`]));
  }

  setSelectedData(typed: string) {
    const { body, start, length } = this.selection.text!;
    splice(body, start, length, typed);
    this.selection.text = { body, start: start + typed.length, length: 0 };
  }

  goTo(id: string) {
    this.selection = { slides: [this.slides().findIndex(({ Id }) => parseInt(Id) === parseInt(id))] };
  }

  private allShapes(slide: number): any[] {
    const flatten = (shapes: any[]): any[] =>
      shapes.flatMap((shape) => [shape, ...(shape.Type === 'Group' ? flatten(shape.Group.Shapes) : [])]);
    return flatten(this.slides()[slide].Shapes);
  }

  private slides() {
    const parts = this.file.related(this.file.main);
    return children(all(this.file.xml(this.file.main), 'p:sldIdLst')[0], 'p:sldId').map((entry, index) => {
      const { part } = parts.find(({ id }) => id === entry.getAttribute('r:id'))!;
      const [content] = children(this.file.xml(part), 'p:cSld');
      return {
        Id: `${entry.getAttribute('id')}#${7000 + index}`,
        Shapes: this.shapes(part, children(content, 'p:spTree')[0]),
        Tags: this.tags(part, content),
        SetSelectedShapes: ([id]: string[]) => {
          this.selection = { slides: [index], shape: this.allShapes(index).find(({ Id }) => Id === id) };
        },
      };
    });
  }

  private shapes(part: string, tree: any): any[] {
    return children(tree, ...SHAPES).map((node) => {
      const [properties] = all(node, 'p:cNvPr');
      const [body] = children(node, 'p:txBody');
      return {
        node,
        Id: properties.getAttribute('id'),
        Name: properties.getAttribute('name'),
        Type: node.nodeName === 'p:grpSp' ? 'Group' : 'GeometricShape',
        Tags: this.tags(part, all(node, 'p:nvPr')[0]),
        Group: { Shapes: this.shapes(part, node) },
        get AltTextDescription() {
          return properties.getAttribute('descr') ?? '';
        },
        set AltTextDescription(text: string) {
          properties.setAttribute('descr', text);
        },
        get TextFrame() {
          if (!body) throw new HostFault('InvalidArgument', 'The shape has no text frame.');
          return { TextRange: textRange(body) };
        },
        GetTable: () => tableOf(node),
      };
    });
  }

  private tags(part: string, owner: any) {
    const list = () => {
      const id = all(children(owner, 'p:custDataLst')[0] ?? element(owner, 'p:x'), 'p:tags')[0]?.getAttribute('r:id');
      return id && this.file.xml(this.file.related(part).find((relationship) => relationship.id === id)!.part);
    };
    const create = () => {
      const name = this.file.freeName((index) => `ppt/tags/tag${index}.xml`);
      const xml = `<p:tagLst xmlns:p="${owner.namespaceURI}"/>`;
      const reference = element(owner, 'p:tags');
      reference.setAttributeNS(
        RELATIONSHIPS,
        'r:id',
        this.file.add(part, `${RELATIONSHIPS}/tags`, name, xml, TAGS_TYPE),
      );
      owner.insertBefore(element(owner, 'p:custDataLst', {}, reference), children(owner, 'p:extLst')[0] ?? null);
      return list();
    };
    const remove = (key: string) => {
      for (const tag of children(list(), 'p:tag')) {
        if (tag.getAttribute('name') === key.toUpperCase()) tag.parentNode.removeChild(tag);
      }
    };
    const items = children(list(), 'p:tag').map((tag) => ({
      Key: tag.getAttribute('name'),
      Value: tag.getAttribute('val'),
    }));
    return Object.assign(items, {
      Delete: remove,
      Add(key: string, val: string) {
        remove(key);
        const holder = list() || create();
        holder.appendChild(element(holder, 'p:tag', { name: key.toUpperCase(), val }));
      },
    });
  }
}
