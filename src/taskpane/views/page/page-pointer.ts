import { holds, PAGE_WIDTH, type Point } from '../../preview/layout/box';
import { hitAt } from '../../preview/layout/hit';
import type { Anchor } from '../../selection/spot';
import type { Session } from '../../state/session';
import { Store } from '../../state/store';
import type { DraggedKey } from '../../state/workbench';
import { choose, drop } from './choosing';
import { gripAt } from './mark-view';
import { Finder } from './marks';
import { bindingChoice, type Choice, clicked, dragged, type Pointed } from './pointing';
import { followPress } from './press';
import { reachTo, resize } from './resizing';
import { originOf, type Surface } from './surface';

type Mouse = Pick<MouseEvent, 'clientX' | 'clientY'>;

interface Pointing {
  /** What a click or a drop would choose. */
  readonly hover?: Choice;
  /** What the drag that is under way has reached. */
  readonly draft?: Anchor;
}

/** In pixels: how far a press moves before it is a drag, and how near the edge a drag scrolls the pages. */
const DRAG_START = 4;
const SCROLL = { edge: 24, step: 16, everyMs: 16 };
/** The gap between two pages belongs mostly to the upper one, whose number stands in it. */
const AROUND = { above: 8, below: 20 };

/** Follows the pointer over the pages, and makes selections of its clicks and drags. */
export class PagePointer extends Store<Pointing> {
  private readonly pages = new Map<HTMLElement, Surface>();
  /** Where a click with Shift starts from. */
  private last: Pointed | undefined;
  private hasDragged = false;
  /** The selection that was last made here, which needs no bringing into sight. */
  made: Anchor | undefined;

  constructor(private readonly session: Session) {
    super({});
  }

  watchPage(layer: HTMLElement, surface: Surface): () => void {
    this.pages.set(layer, surface);
    return () => this.pages.delete(layer);
  }

  move(mouse: Mouse, target: EventTarget): void {
    if (!this.state.draft) this.hover(this.choiceAt(mouse, target, 1));
  }

  leave(): void {
    this.hover(undefined);
  }

  click(event: MouseEvent): void {
    if (this.hasDragged || this.isOnScrollbar(event)) return;
    const pointed = this.pointedAt(event);
    const extended = event.shiftKey && this.last && pointed && dragged(this.session.map, this.last, pointed);
    if (!extended) this.last = pointed;
    this.choose(extended || this.choiceAt(event, event.target!, event.detail));
  }

  press(event: PointerEvent, scroller: HTMLElement): void {
    this.hasDragged = false;
    if (event.button !== 0 || this.grip(event, scroller)) return;
    // A finger scrolls, and Office has a selection of its own.
    if (event.pointerType === 'touch' || this.session.host.office) return;
    const from = this.pointedAt(event);
    if (!from || this.isOnScrollbar(event)) return;
    let choice: Choice | undefined;
    this.follow(event, scroller, {
      reach: (to) => (choice = dragged(this.session.map, from, to) ?? choice)?.anchor,
      end: () => {
        this.last = from;
        this.choose(choice);
      },
    });
  }

  dragOver(mouse: Mouse, key: DraggedKey): void {
    this.hover(this.dropChoice(mouse, key));
  }

  drop(mouse: Mouse, key: DraggedKey): void {
    const choice = this.dropChoice(mouse, key);
    this.leave();
    this.made = choice?.anchor;
    if (choice) drop(this.session, choice, key);
  }

  /** Starts to drag the edge of a reach, if the press is on its handle. */
  private grip(event: PointerEvent, scroller: HTMLElement): boolean {
    const { session } = this;
    const { map } = session;
    const { binding: id, edge } = gripAt(event.target) ?? {};
    const binding = map.binding(id);
    if (!binding || !edge) return false;
    let reach: Anchor | undefined;
    this.follow(event, scroller, {
      reach: ({ surface, piece }) => {
        const pointed = originOf(map, surface, piece);
        return (reach = (pointed && reachTo(map, binding, edge, pointed)) ?? reach);
      },
      end: () => reach && resize(session, binding, reach),
    });
    return true;
  }

  private choose(choice: Choice | undefined): void {
    if (!choice) return;
    this.made = choice.anchor;
    choose(this.session, choice);
  }

  private hover(hover: Choice | undefined): void {
    if (JSON.stringify(hover?.anchor) !== JSON.stringify(this.state.hover?.anchor)) this.set({ hover });
  }

  private isOnScrollbar({ target, offsetX, offsetY }: MouseEvent): boolean {
    const box = target as Element;
    return box.matches('.pages') && (offsetX >= box.clientWidth || offsetY >= box.clientHeight);
  }

  /** Runs a drag, which scrolls the pages at their edges. */
  private follow(
    start: PointerEvent,
    scroller: HTMLElement,
    { reach, end }: { reach(to: Pointed): Anchor | undefined; end(): void },
  ): void {
    let mouse: Mouse = start;
    const update = (): void => {
      const to = this.pointedAt(mouse);
      if (to) this.set({ draft: reach(to) });
    };
    const scrolling = setInterval(() => {
      const { top, bottom } = scroller.getBoundingClientRect();
      const direction = Number(mouse.clientY > bottom - SCROLL.edge) - Number(mouse.clientY < top + SCROLL.edge);
      if (!this.hasDragged || direction === 0) return;
      scroller.scrollTop += direction * SCROLL.step;
      update();
    }, SCROLL.everyMs);
    followPress({
      moved: (event) => {
        mouse = event;
        this.hasDragged ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > DRAG_START;
        if (this.hasDragged) update();
      },
      released: () => this.hasDragged && end(),
      ended: () => {
        clearInterval(scrolling);
        this.set({ draft: undefined, hover: undefined });
      },
    });
  }

  /** The page at the pointer's height, and the point on it. */
  private pageAt({ clientX, clientY }: Mouse): { surface: Surface; point: Point } | undefined {
    const pages = [...this.pages].map(([layer, surface]) => ({ surface, frame: layer.getBoundingClientRect() }));
    const page = pages.find(
      ({ frame }) => clientY >= frame.top - AROUND.above && clientY <= frame.bottom + AROUND.below,
    );
    if (!page) return undefined;
    const scale = PAGE_WIDTH / page.frame.width;
    return {
      surface: page.surface,
      point: { x: (clientX - page.frame.left) * scale, y: (clientY - page.frame.top) * scale },
    };
  }

  private pointedAt(mouse: Mouse): Pointed | undefined {
    const page = this.pageAt(mouse);
    const hit = page && hitAt(page.surface.layout, page.point);
    return hit && { ...hit, surface: page.surface };
  }

  private choiceAt(mouse: Mouse, target: EventTarget, clicks: number): Choice | undefined {
    const { map } = this.session;
    const gripped = map.binding(gripAt(target)?.binding);
    if (gripped) return bindingChoice(map, gripped);
    const pointed = this.pointedAt(mouse);
    return pointed && clicked(map, pointed, clicks);
  }

  /** A key that is dropped on selected words or rows takes all of them. A list takes a cell's row, and a word's paragraph. */
  private dropChoice(mouse: Mouse, { kind }: DraggedKey): Choice | undefined {
    const { map, selection } = this.session;
    const page = this.pageAt(mouse);
    const pointed = this.pointedAt(mouse);
    const choice = pointed && clicked(map, pointed);
    if (!page || !choice) return undefined;
    const { chosen } = selection.state;
    const isWide = chosen && (kind === 'list' ? chosen.through : chosen.range);
    if (isWide && new Finder(map, page.surface).boxesOf(chosen).some((box) => holds(box, page.point)))
      return { anchor: chosen };
    if (kind !== 'list') return choice;
    const row = map.lineage(choice.anchor.target).find((target) => target.kind === 'row');
    return { anchor: { target: row?.id ?? choice.anchor.target } };
  }
}
