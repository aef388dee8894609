import type { XmlElement } from '../../ooxml/xml/element';
import type { Definitions } from '../definitions';
import { valueOf } from '../properties';
import { numeral } from './numerals';

type Levels = ReadonlyMap<string, XmlElement>;

const PLACEHOLDER = /%([1-9])/g;

/** The number of a paragraph. */
export class ListNumber {
  constructor(
    /** The id of the abstract list whose count it shares. */
    private readonly sequence: string,
    private readonly levels: Levels,
    /** For each level down to its own. */
    private readonly counts: readonly number[],
    private readonly language: string,
  ) {}

  private get level(): number {
    return this.counts.length - 1;
  }

  /** As the paragraph shows it. */
  get label(): string {
    return this.labelOf(this.level, false);
  }

  /** Word sets it off from the text by a tab, unless the list says otherwise. */
  get isFollowedByTab(): boolean {
    return (valueOf(this.levels.get(String(this.level)), 'w:suff') ?? 'tab') === 'tab';
  }

  /** How many levels, from the top, it has in common with another. Its own level never counts. */
  sharedWith(other: ListNumber | undefined): number {
    if (other?.sequence !== this.sequence) return 0;
    const first = this.counts.findIndex((count, level) => count !== other.counts[level]);
    return first < 0 ? this.level : first;
  }

  /**
   * As a cross-reference shows it: with the numbers of the levels above it, up to `top`, that it does not hold itself.
   * `bare` leaves out words such as "Article".
   */
  reference(top: number | 'own', bare: boolean): string {
    let text = this.labelOf(this.level, bare);
    for (let level = this.highestIn(this.level) - 1; top !== 'own' && level >= top; level = this.highestIn(level) - 1) {
      const above = this.labelOf(level, bare);
      text = (/^[\p{L}\p{N}]/u.test(text) ? above : above.replace(/\.$/, '')) + text;
    }
    return text.trim().replace(/\.+$/, '');
  }

  private patternOf(level: number): string {
    return valueOf(this.levels.get(String(level)), 'w:lvlText') ?? '';
  }

  /** The highest level whose count the label of a level shows. */
  private highestIn(level: number): number {
    return Math.min(level, ...[...this.patternOf(level).matchAll(PLACEHOLDER)].map(([, shown]) => Number(shown) - 1));
  }

  private labelOf(level: number, bare: boolean): string {
    const isLegal = this.levels.get(String(level))?.child('w:isLgl')?.flag('w:val', true);
    const pattern = bare ? this.patternOf(level).replace(/[\p{L}§\s]/gu, '') : this.patternOf(level);
    return pattern.replace(PLACEHOLDER, (_, shown: string) => {
      const own =
        this.levels
          .get(String(Number(shown) - 1))
          ?.find('w:numFmt')
          ?.attr('w:val') ?? 'decimal';
      const format = isLegal && own !== 'decimalZero' ? 'decimal' : own;
      const count = this.counts[Number(shown) - 1];
      const text = count === undefined ? '' : numeral(count, format, this.language);
      return format.endsWith('Text') ? text.charAt(0).toUpperCase() + text.slice(1) : text;
    });
  }
}

/** Counts paragraphs as Word does: the lists of one abstract list share a count, unless one of them starts it anew. */
export function listNumbers(paragraphs: readonly XmlElement[], definitions: Definitions): Map<XmlElement, ListNumber> {
  const numbers = new Map<XmlElement, ListNumber>();
  const sequences = new Map<string, (number | undefined)[]>();
  const knownLevels = new Map<string, Levels>();
  const begun = new Set<string>();
  for (const paragraph of paragraphs) {
    const item = definitions.numbering(paragraph);
    if (!item) continue;
    const levels = knownLevels.get(item.list) ?? definitions.levelsOf(item.list);
    knownLevels.set(item.list, levels);
    const own = levels.get(item.level);
    const level = Number(item.level);
    if (!own || !(level >= 0 && level < 9)) continue;
    const sequence = definitions.abstractListOf(item.list)?.attr('w:abstractNumId') ?? '';
    const counts = sequences.get(sequence) ?? [];
    sequences.set(sequence, counts);

    const overrideOf = (index: number): string | undefined => {
      const overrides = definitions.lists.get(item.list)!.childrenNamed('w:lvlOverride');
      return valueOf(
        overrides.find((each) => each.attr('w:ilvl') === String(index)),
        'w:startOverride',
      );
    };
    const startOf = (index: number): number =>
      Number(overrideOf(index) ?? valueOf(levels.get(String(index)), 'w:start') ?? 0);
    const isFirst = begun.size < begun.add(`${item.list} ${level}`).size;
    const last = isFirst && overrideOf(level) !== undefined ? undefined : counts[level];
    counts[level] = last === undefined ? startOf(level) : last + 1;
    for (let above = 0; above < level; above++) counts[above] ??= startOf(above);
    for (let below = level + 1; below < counts.length; below++)
      if (level < Number(valueOf(levels.get(String(below)), 'w:lvlRestart') ?? below)) counts[below] = undefined;
    if (valueOf(own, 'w:numFmt') === 'bullet') continue;
    numbers.set(
      paragraph,
      new ListNumber(sequence, levels, counts.slice(0, level + 1) as number[], definitions.language),
    );
  }
  return numbers;
}
