import type { Site } from '../../bindings/site';
import type { XmlElement } from '../../ooxml/xml/element';
import { isRangeMark } from '../structure';
import { bindsTable, replacesContent } from '../survey/placement';

type Controls = ReadonlyMap<XmlElement, Site>;

/**
 * A bookmark, a comment or a field may start inside a bound control and end outside it. Hiding or repeating the control
 * would then cut it, so its marks are moved until they share one fate.
 */
export class Ranges {
  /** Not written where they stand. */
  readonly lifted = new Set<XmlElement>();
  /** The marks that go before or after a control. */
  readonly before = new Map<XmlElement, XmlElement[]>();
  readonly after = new Map<XmlElement, XmlElement[]>();
  /** The parts of fields that follow a run, each in a run of its own. */
  readonly fieldParts = new Map<XmlElement, XmlElement[]>();

  constructor(
    root: XmlElement,
    private readonly controls: Controls,
  ) {
    if (controls.size === 0) return;
    const groups = new Map<string, XmlElement[]>();
    root.walk((element) => {
      if (!isRangeMark(element) && element.name !== 'w:commentReference') return;
      const kind = element.name.replace(/(Range)?(Start|End)$|Reference$/, '');
      push(groups, `${kind} ${element.attr('w:id')} ${element.closest('mc:Fallback')?.start}`, element);
    });
    for (const group of groups.values()) this.keepTogether(group);
    if (root.source.includes('<w:fldChar')) this.mendFields(root);
  }

  /** The bound controls around an element, innermost first. */
  private around(element: XmlElement): XmlElement[] {
    const control = element.closest('w:sdt');
    return control ? [...(this.controls.has(control) ? [control] : []), ...this.around(control)] : [];
  }

  private keepTogether(group: readonly XmlElement[]): void {
    const marks = group.filter(isRangeMark);
    const cutter = (mark: XmlElement): XmlElement | undefined =>
      this.around(mark).findLast((control) => {
        const { type } = this.controls.get(control)!;
        const cell = bindsTable(type) || type.repeatsRows ? mark.closest('w:tc', 'w:tbl') : undefined;
        const unit = cell && control.contains(cell) ? cell : control;
        return replacesContent(type) || unit.name === 'w:tbl' || !group.every((other) => unit.contains(other));
      });
    // A comment lives with its reference, and needs no range.
    const orphaned = group.some((element) => !isRangeMark(element) && cutter(element));
    for (const mark of marks) {
      const control = cutter(mark);
      if (control || orphaned) this.lifted.add(mark);
      if (control && !orphaned) push(mark.name.endsWith('Start') ? this.before : this.after, control, mark);
    }
  }

  /** The rest of a field moves to the side of the control where it begins. */
  private mendFields(root: XmlElement): void {
    const open: (XmlElement | undefined)[] = [];
    const lastRuns = new Map<XmlElement | undefined, XmlElement>();
    for (const run of root.findAll('w:r')) {
      const [owner] = this.around(run);
      for (const part of run.childrenNamed('w:fldChar', 'w:instrText')) {
        const kind = part.attr('w:fldCharType');
        if (kind === 'begin') open.push(owner);
        if (open.length === 0) continue;
        const home = kind === 'end' ? open.pop() : open.at(-1);
        // A control may supply some of a field's instruction.
        if (home === owner || (!kind && owner && !owner.find('w:fldChar'))) continue;
        this.lifted.add(part);
        push(this.fieldParts, lastRuns.get(home)!, part);
      }
      if (!run.closest('w:txbxContent') || run.child('w:fldChar')) lastRuns.set(owner, run);
    }
  }
}

function push<Key>(lists: Map<Key, XmlElement[]>, key: Key, element: XmlElement): void {
  const list = lists.get(key);
  if (list) list.push(element);
  else lists.set(key, [element]);
}
