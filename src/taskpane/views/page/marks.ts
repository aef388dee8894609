/** What is drawn over a page: its bindings, its problems and the selection. */
import type { FoundBinding } from '../../../bindings/binding';
import type { Target, TextRange } from '../../../bindings/target';
import { rangesMeet } from '../../../bindings/text-ranges';
import type { Diagnostic } from '../../../diagnostics/diagnostic';
import { around, type Box, PAGE_WIDTH } from '../../preview/layout/box';
import { linesOf, type Placed } from '../../preview/layout/letters';
import type { DocumentMap } from '../../selection/document-map';
import type { Anchor } from '../../selection/spot';
import { t } from '../../text';
import { type Edge, looseEdges } from './resizing';
import { originOf, type Surface, valuesIn } from './surface';
import { rebased } from './words';

export interface Mark {
  readonly kind: 'bound' | 'frame' | 'reach' | 'vacant' | 'error' | 'warning' | 'chosen' | 'hover';
  readonly box: Box;
  /** Shown on a tab at its corner, which leads to the binding. */
  readonly label?: string;
  /** Its tab stands beside it, in so much room, where one above it would hide the line or the row before. */
  readonly room?: number;
  /** Shown when the pointer rests on it. */
  readonly title?: string;
  readonly binding?: FoundBinding;
  /** The edges at which its reach can be dragged. */
  readonly handles?: readonly Edge[];
}

const LEAST_ROOM = 40;

export function repeatLabel(map: DocumentMap, binding: FoundBinding): string {
  const { label, opens } = map.scopes.typeOf(binding);
  return `${label}: ${opens ? t.bind.listName(binding.key) : binding.key}`;
}

export const markKindOf = ({ severity }: Diagnostic): Mark['kind'] => (severity === 'error' ? 'error' : 'warning');

function stretchBoxes({ letters = [], box }: Placed, range?: TextRange): Box[] {
  const [first] = letters;
  if (!first) return [box];
  if (!range) return linesOf(letters);
  if (range.start < range.end) return linesOf(letters.filter((letter) => rangesMeet(letter, range)));
  const before = letters.findLast(({ end }) => end <= range.start);
  return [before ? { ...before.box, x: before.box.x + before.box.width, width: 0 } : { ...first.box, width: 0 }];
}

/** Finds places of the template on one page. */
export class Finder {
  /** A result may show many copies of a target. */
  private readonly copies = new Map<string, Placed[]>();

  constructor(
    readonly map: DocumentMap,
    readonly surface: Surface,
  ) {
    for (const placed of surface.layout) {
      const origin = originOf(map, surface, placed.piece);
      if (origin?.kind === placed.piece.kind) this.copies.set(origin.id, [...this.copiesOf(origin.id), placed]);
    }
  }

  copiesOf(id: string): readonly Placed[] {
    return this.copies.get(id) ?? [];
  }

  private runOf({ target, through }: Anchor): readonly Target[] {
    const { map } = this;
    const first = map.target(target);
    if (first?.kind === 'slide' || first?.kind === 'section') return map.slidesOf({ target, through });
    if (!first || !through || through === target) return first ? [first] : [];
    const siblings = map.children(first.parent);
    return siblings.slice(siblings.indexOf(first), siblings.findIndex(({ id }) => id === through) + 1);
  }

  boxesOf(anchor: Anchor): Box[] {
    const run = this.runOf(anchor);
    const { range } = anchor;
    return run.flatMap((target) =>
      this.copiesOf(target.id).flatMap((placed) => {
        const text = target.text ?? '';
        if (!range || target.kind !== 'text') return stretchBoxes(placed);
        const start = target === run[0] ? range.start : 0;
        const end = target === run.at(-1) ? range.end : text.length;
        const drawn = rebased({ start, end }, text, placed.piece.text ?? '');
        return drawn ? stretchBoxes(placed, drawn) : [];
      }),
    );
  }

  /** In a template its tag or what it stands on, and in a result what it wrote. */
  boxesOfBinding({ id, target, range }: FoundBinding): Box[] {
    const { surface } = this;
    if (surface.side === 'template') return this.boxesOf({ target, range });
    const values = surface.layout.flatMap((placed) =>
      valuesIn(surface, placed.piece).flatMap((value) =>
        value.bindings[0] === id ? stretchBoxes(placed, value.range) : [],
      ),
    );
    return values.length > 0 ? values : this.boxesOf({ target });
  }

  /** A field at fault writes nothing. So in a result its copies without a value are marked, or the shapes that were left empty. */
  boxesOfFault(binding: FoundBinding): Box[] {
    const { map, surface } = this;
    if (surface.side === 'template' || map.scopes.typeOf(binding).role !== 'field') return this.boxesOfBinding(binding);
    const copies = this.copiesOf(binding.target);
    const holders = this.copiesOf(map.target(binding.target)?.parent ?? '').filter(
      ({ piece }) => ['shape', 'cell'].includes(piece.kind) && !copies.some((copy) => copy.piece.parent === piece.id),
    );
    const blank = copies.filter(
      ({ piece }) => !valuesIn(surface, piece).some(({ bindings }) => bindings[0] === binding.id),
    );
    return [...blank, ...holders].flatMap((placed) => stretchBoxes(placed));
  }
}

function bindingMarks(finder: Finder, binding: FoundBinding, isShown: boolean): Mark[] {
  const { map } = finder;
  const type = map.scopes.typeOf(binding);
  const title = repeatLabel(map, binding);
  const isText = map.target(binding.target)?.kind === 'text';
  const own = finder.boxesOfBinding(binding);
  const words = own.map((box): Mark => ({ kind: 'bound', box, title }));
  if (isText && !type.wraps && !type.opens) return words;

  const row = type.repeatsRows ? map.lineage(binding.target).find(({ kind }) => kind === 'row') : undefined;
  const extent = map.extentOf(binding) ?? (row && { target: row.id });
  const boxes = extent ? finder.boxesOf(extent) : own;
  if (boxes.length === 0) return [];
  const kind = type.opens ? 'reach' : 'frame';
  const label = type.wraps || type.opens || type.role === 'condition' ? title : binding.key;
  const box = boxes.length === 1 ? boxes[0]! : around(boxes);
  const isHere = (edge: Edge): boolean =>
    finder.copiesOf((edge === 'end' && extent?.through) || (extent?.target ?? '')).length > 0;
  const handles = isShown ? looseEdges(map, binding).filter(isHere) : undefined;
  const tags = binding.carrier === 'text' && isText ? words : [];
  const isInLine = isText && binding.range && !type.opens;
  // A wrapper within a line has its tags to be clicked.
  if (isInLine && tags.length > 0) return [...tags, { kind, box }];
  const room = PAGE_WIDTH - box.x - box.width;
  const isBeside = !isInLine && room > LEAST_ROOM && (isText || map.format === 'docx' || row);
  return [...tags, { kind, box, label, binding, handles, room: isBeside ? room : undefined }];
}

/** The marks of a template's bindings, and of its placeholders that show nothing. */
export function templateMarks(finder: Finder, shown: FoundBinding | undefined): Mark[] {
  const vacant = finder.surface.layout.filter(({ piece }) => piece.vacant);
  return [
    ...vacant.map(({ box }): Mark => ({ kind: 'vacant', box })),
    ...finder.map.bindings.flatMap((binding) => bindingMarks(finder, binding, binding === shown)),
  ];
}

export function problemMarks(finder: Finder, problems: readonly Diagnostic[]): Mark[] {
  return problems.flatMap((problem) => {
    const { binding: id, target } = problem.location;
    const binding = finder.map.binding(id);
    const boxes = binding ? finder.boxesOfFault(binding) : target ? finder.boxesOf({ target }) : [];
    return boxes.map((box) => ({ kind: markKindOf(problem), box, title: problem.message }));
  });
}

/** A wrapper stands for its reach, and in a result a binding stands for what it wrote. */
export function choiceMarks(finder: Finder, kind: Mark['kind'], anchor: Anchor, binding?: FoundBinding): Mark[] {
  const own = binding?.target === anchor.target ? binding : undefined;
  const reach = (own && finder.map.extentOf(own)) ?? anchor;
  const isWritten = own && finder.surface.side === 'result' && !reach.through;
  const boxes = isWritten ? finder.boxesOfBinding(own) : finder.boxesOf(reach);
  const isBlock = reach.through && finder.surface.side === 'template' && boxes.length > 1;
  return (isBlock ? [around(boxes)] : boxes).map((box) => ({ kind, box }));
}
