import type { Address, Target, TargetKind } from '../../bindings/target';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { ParagraphText } from '../paragraph-text';

const LONGEST_LABEL = 40;
const KINDS: Readonly<Record<string, TargetKind>> = { 'w:p': 'text', 'w:tbl': 'table', 'w:tr': 'row', 'w:tc': 'cell' };

/** What a drawing shows, if that can be bound. A picture inside a text box is a drawing of its own. */
export function graphicKind(drawing: XmlElement): TargetKind | undefined {
  if (!['w:drawing', 'w:pict'].includes(drawing.name)) return undefined;
  const shown = drawing.find('c:chart', 'cx:chart', 'a:blip', 'v:imagedata', 'pic:pic', 'w:txbxContent')?.name;
  if (!shown || shown === 'w:txbxContent') return undefined;
  return shown === 'c:chart' ? 'chart' : shown === 'cx:chart' ? 'extendedChart' : 'picture';
}

function cellTraits(cell: XmlElement): Pick<Target, 'span' | 'shade'> {
  const span = cell.child('w:tcPr', 'w:gridSpan')?.numberAttr('w:val') ?? 1;
  const shade = cell.child('w:tcPr', 'w:shd')?.attr('w:fill');
  return { span: span > 1 ? span : undefined, shade: !shade || shade === 'auto' ? undefined : `#${shade}` };
}

const capital = (text: string): string => text[0]!.toUpperCase() + text.slice(1);

/** Names the targets of one story, in document order. Their ids count elements, so binding one changes none. */
export class TargetNamer {
  private readonly counts = new Map<string, number>();

  constructor(
    readonly story: Target,
    private readonly part: Part,
  ) {}

  private next(counter: string): number {
    const count = this.counts.get(counter) ?? 0;
    this.counts.set(counter, count + 1);
    return count;
  }

  /** Undefined for an element that is no target. */
  name(element: XmlElement, parent: Target, scope: string | undefined): Target | undefined {
    const kind = KINDS[element.name] ?? graphicKind(element);
    if (!kind) return undefined;
    const index = this.next(kind);
    const within = this.next(`${parent.id} ${kind}`);
    const target = (name: string, address: Address, more?: Partial<Target>): Target => ({
      id: `${this.story.id}/${kind}${index}`,
      kind,
      label: capital(name),
      place: parent.id === 'body' ? capital(name) : `${parent.place}, ${name}`,
      parent: parent.id,
      scope,
      address: { ...parent.address, ...address },
      ...more,
    });
    if (kind === 'table') return target(`table ${within + 1}`, { table: index, row: undefined, column: undefined });
    if (kind === 'row') return target(`row ${within + 1}`, { row: within });
    if (kind === 'cell') return target(`cell ${within + 1}`, { column: within }, cellTraits(element));
    if (kind === 'text') {
      const { text } = new ParagraphText(element);
      const words = text.replace(/\s+/g, ' ').trim();
      const label = words.length > LONGEST_LABEL ? `${[...words].slice(0, LONGEST_LABEL).join('')}…` : words;
      const name = `${parent.kind === 'text' ? 'text box ' : ''}paragraph ${within + 1}`;
      return target(name, { paragraph: index }, { text, label: label || capital(name) });
    }
    const title = element.find('wp:docPr')?.attr('name');
    const name = `${kind === 'picture' ? 'picture' : 'chart'}${title ? ` "${title}"` : ''}`;
    if (kind === 'picture') return target(name, {});
    return target(name, {}, { chartPart: this.part.target(element.find('c:chart', 'cx:chart')?.attr('r:id'))?.name });
  }
}
