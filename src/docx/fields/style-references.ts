import type { XmlElement } from '../../ooxml/xml/element';
import type { WordField } from '../field-marks';
import { valueOf } from '../properties';
import { outermost } from '../structure';
import type { FinishedText } from './finished-text';
import { LostTarget } from './instruction';
import { firstFrom, type StoryText } from './story-text';

/** A paragraph in some style, or neighbouring runs in one. */
export interface Styled {
  readonly start: number;
  readonly end: number;
  readonly paragraph: XmlElement;
}

/** A digit stands for the heading of that level, and aliases may follow a name. */
const nameOf = (style: string): string => (/^[1-9]$/.test(style) ? `heading ${style}` : style.split(/[,;]/)[0]!);

/** Finds what STYLEREF fields show. */
export class StyledTexts {
  private readonly known = new Map<string, Styled[]>();

  constructor(private readonly text: FinishedText) {}

  /** In the body, the nearest before the field. In a header or a footer, all that one of its pages may show. */
  shownBy(field: WordField, story: StoryText, style: string): Styled[] {
    const { body, sections, file } = this.text;
    const all = this.inStyle(style);
    const isKnown = (id: string): boolean => this.text.definitions.isStyle(id, nameOf(style));
    if (all.length === 0 && [...this.text.definitions.styles.keys()].some(isKnown)) throw new LostTarget();
    const nearest = (offset: number): Styled[] => {
      const next = firstFrom(all, offset);
      return all.slice(Math.max(0, next - 1), Math.max(1, next));
    };
    if (story === body) return nearest(field.begin.start);

    const shown = new Map<string, boolean>();
    const found = sections.flatMap((section, index) => {
      for (const reference of section.childrenNamed('w:headerReference', 'w:footerReference'))
        shown.set(
          `${reference.name} ${reference.attr('w:type')}`,
          file.main.target(reference.attr('r:id')) === story.part,
        );
      if (![...shown.values()].includes(true)) return [];
      const start = sections[index - 1]?.closest('w:p')?.end ?? 0;
      const own = all.slice(firstFrom(all, start), firstFrom(all, section.end));
      return own.length > 0 ? own : nearest(start);
    });
    return found.length > 0 ? found : all;
  }

  private inStyle(style: string): Styled[] {
    let found = this.known.get(style);
    if (found) return found;
    this.known.set(style, (found = []));
    const { body, definitions } = this.text;
    const name = nameOf(style);
    for (const paragraph of body.paragraphs) {
      if (definitions.isStyle(valueOf(paragraph, 'w:pPr', 'w:pStyle'), name)) {
        found.push({ start: paragraph.start, end: paragraph.end, paragraph });
        continue;
      }
      let open: Styled | undefined;
      for (const run of outermost(paragraph, 'w:r')) {
        if (!definitions.isStyle(valueOf(run, 'w:rPr', 'w:rStyle'), name)) open = undefined;
        else {
          if (open) found.pop();
          found.push((open = { start: open?.start ?? run.start, end: run.end, paragraph }));
        }
      }
    }
    return found;
  }
}
