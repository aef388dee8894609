import type { Format, FoundBinding } from '../../bindings/binding';
import type { Address, Extent, Target } from '../../bindings/target';
import { Scopes } from '../../template/authoring/scopes';
import { t } from '../text';
import type { Inspection } from '../workers/document-service';

function groupBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string | undefined,
): Map<string | undefined, Item[]> {
  const groups = new Map<string | undefined, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** An inspection, indexed. */
export class DocumentMap {
  readonly format: Format;
  readonly bindings: readonly FoundBinding[];
  readonly targets: readonly Target[];
  readonly scopes: Scopes;
  private readonly byId: ReadonlyMap<string, Target>;
  private readonly positions: ReadonlyMap<string, number>;
  private readonly byParent: ReadonlyMap<string | undefined, Target[]>;
  private readonly byTarget: ReadonlyMap<string | undefined, FoundBinding[]>;

  constructor(readonly inspection: Inspection) {
    ({ format: this.format, bindings: this.bindings, targets: this.targets } = inspection);
    this.scopes = new Scopes(this.format, this.bindings);
    this.byId = new Map(this.targets.map((target) => [target.id, target]));
    this.positions = new Map(this.targets.map(({ id }, position) => [id, position]));
    this.byParent = groupBy(this.targets, ({ parent }) => parent);
    this.byTarget = groupBy(this.bindings, ({ target }) => target);
  }

  target(id: string | undefined): Target | undefined {
    return this.byId.get(id ?? '');
  }

  binding(id: string | undefined): FoundBinding | undefined {
    return this.bindings.find((binding) => binding.id === id);
  }

  addressOf({ target }: { readonly target: string }): Address {
    return this.target(target)?.address ?? {};
  }

  /** A target's place in document order. */
  positionOf(id: string): number {
    return this.positions.get(id) ?? -1;
  }

  /** The slides, paragraphs, rows or cells that a wrapper surrounds. Undefined for one that has only its target. */
  extentOf(binding: FoundBinding): Extent | undefined {
    const { cells } = this.addressOf(binding);
    if (binding.carrier !== 'name') return this.inspection.extents[binding.id];
    const { opens, coversSheet } = this.scopes.typeOf(binding);
    return cells && opens && !coversSheet ? { target: binding.target, cells } : undefined;
  }

  /** The slides from one target through another. A section stands for its slides. */
  slidesOf({ target, through = target }: { readonly target: string; readonly through?: string }): Target[] {
    const slides = this.targets.filter(({ kind }) => kind === 'slide');
    const isIn = (id: string) => (slide: Target) => slide.id === id || slide.parent === id;
    const first = slides.findIndex(isIn(target));
    return first < 0 ? [] : slides.slice(first, slides.findLastIndex(isIn(through)) + 1);
  }

  /** Shorter than the engine's own, which spells out a section's whole name and an Excel binding's name. */
  placeOf(binding: FoundBinding): string {
    const target = this.target(binding.target);
    if (target?.kind === 'section') return target.label;
    const { sheet, cells } = this.addressOf(binding);
    return sheet && cells ? t.bind.cells(sheet, cells) : binding.place;
  }

  children(id: string | undefined): readonly Target[] {
    return this.byParent.get(id) ?? [];
  }

  descendants(id: string): Target[] {
    return this.children(id).flatMap((child) => [child, ...this.descendants(child.id)]);
  }

  /** The target, and then what holds it. */
  lineage(id: string | undefined): Target[] {
    const target = this.target(id);
    return target ? [target, ...this.lineage(target.parent)] : [];
  }

  bindingsOn(id: string | undefined): readonly FoundBinding[] {
    return this.byTarget.get(id) ?? [];
  }
}
