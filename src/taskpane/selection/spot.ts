import type { Format, FoundBinding } from '../../bindings/binding';
import { typesOf } from '../../bindings/catalogue';
import type { BindingType } from '../../bindings/catalogue/binding-type';
import type { Extent, TargetKind, TextRange } from '../../bindings/target';
import type { Nesting } from '../../template/authoring/scopes';

/** Where an edit goes. A host may name its own selection here, where the engine has no target for it. */
export type Anchor = Extent;

/** A table that a list can fill. */
export interface Grid extends Nesting {
  /** The table, or those of its rows or cells that the author pointed at. */
  readonly rows: Extent;
}

/** Something that the author has pointed at. */
export interface Spot extends Nesting {
  readonly kind: TargetKind;
  /** In full, such as `Slide 3, chart "Sales"`. */
  readonly place: string;
  readonly anchor: Anchor;
  readonly bindings: readonly FoundBinding[];
  /** A shape's own alt text, or a section's own name. */
  readonly ownText?: string;
  readonly grid?: Grid;
  /** It starts with an item of a Word list, whose numbers a repeat must count on. */
  readonly listed?: boolean;
  /** Tells apart places that have one name and one anchor. */
  readonly mark?: string;
}

/** A double click also selects the space after a word, which a value must not replace. */
export function withoutSpaces(text: string, { start, end }: TextRange): TextRange {
  const words = text.slice(start, end);
  if (!words.trim()) return { start, end };
  return { start: end - words.trimStart().length, end: start + words.trimEnd().length };
}

/** The types that can be put on such a thing. Of two with one name, the first is the one that Office handles best. */
export function typesFor(format: Format, kind: TargetKind): BindingType[] {
  const types = typesOf(format).filter(({ targets }) => targets.includes(kind));
  return types.filter((type) => types.find(({ name }) => name === type.name) === type);
}
