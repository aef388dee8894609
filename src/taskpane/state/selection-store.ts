import type { FoundBinding } from '../../bindings/binding';
import type { Host } from '../hosts/host';
import { anchorOf, spotsAt } from '../selection/spots-at';
import type { Anchor, Spot } from '../selection/spot';
import { messageOf } from '../workers/protocol';
import type { DocumentStore } from './document-store';
import { Follower } from './follower';
import { Store } from './store';

interface Selection {
  /** What is selected and what lies around it, innermost first. */
  readonly spots: readonly Spot[];
  /** What the author chose from the document's structure. It holds until the selection in Office moves. */
  readonly chosen?: Anchor;
  /** The binding that the author asked to see. */
  readonly shown?: string;
  readonly failure?: string;
  /** Counts the author's moves to another place, each of which starts a new form. An edit is no move. */
  readonly moves: number;
  /** The selection has moved, and `spots` are still the old ones. */
  readonly moving?: boolean;
}

const PAUSE_MS = 60;
/** Office reports the move that the pane itself asked for, a moment later. */
const ECHO_MS = 300;

const identityOf = (spots: readonly Spot[]): string => JSON.stringify(spots.map(({ place, mark }) => [place, mark]));

export class SelectionStore extends Store<Selection> {
  private readonly follower = new Follower((isSuperseded) => this.locate(isSuperseded));
  private arrivedAt = -Infinity;
  /**
   * Where the author last was, as far as the pane was told. A reading of the document can find the selection at its
   * next place before Office reports the move, so `spots` cannot tell whether a report is of a move.
   */
  private restedAt = identityOf([]);

  constructor(
    private readonly host: Host,
    private readonly document: DocumentStore,
  ) {
    super({ spots: [], moves: 0 });
    document.watch(['map'], () => this.follower.request());
    host.office?.onSelectionChanged(() => {
      if (performance.now() > this.arrivedAt + ECHO_MS) this.set({ chosen: undefined, shown: undefined });
      this.set({ moving: true });
      this.follower.request(PAUSE_MS);
      document.mayHaveChanged();
    });
  }

  /** Selects a target, a stretch of its text, some cells of a sheet, or a run of paragraphs, rows or slides. */
  choose(chosen: Anchor, shown?: string): void {
    const { spots, moves } = this.state;
    const [old] = spots;
    const moved = old?.anchor.target !== chosen.target;
    this.set({ moves: moves + Number(moved) });
    this.keep(chosen, shown);
  }

  /** Points at the same place again, after an edit has changed its address. */
  keep(chosen: Anchor, shown?: string): void {
    this.set({ chosen, shown, spots: spotsAt(this.document.state.map!, chosen) });
    this.restedAt = identityOf(this.state.spots);
  }

  /** Shows the binding that was just put on Office's selection, which may now lie inside it. */
  show(shown: string | undefined): void {
    this.arrivedAt = performance.now();
    this.set({ shown });
  }

  /** Goes to a place in the document, and to the binding there if one is given. */
  async goTo(targetId: string, binding?: FoundBinding): Promise<void> {
    const map = this.document.state.map!;
    const target = map.target(targetId);
    if (!target) return;
    await this.host.office?.goTo(map, target, binding);
    this.arrivedAt = performance.now();
    if (this.host.bindsChosen) return this.choose(binding ? anchorOf(map, binding) : { target: targetId }, binding?.id);
    await this.refresh();
    this.show(binding?.id);
  }

  async refresh(): Promise<void> {
    await this.follower.now();
    this.restedAt = identityOf(this.state.spots);
  }

  private async locate(isSuperseded: () => boolean): Promise<void> {
    const { map } = this.document.state;
    if (!map) return;
    try {
      const live = this.state.chosen ? [] : ((await this.host.office?.selection(map)) ?? []);
      const { chosen, moving, moves } = this.state;
      const moved = moving === true && !chosen && identityOf(live) !== this.restedAt;
      if (moved) {
        this.restedAt = identityOf(live);
        this.set({ shown: undefined });
      }
      this.set({
        spots: chosen ? spotsAt(map, chosen) : live,
        moves: moves + Number(moved),
        failure: undefined,
        moving: isSuperseded(),
      });
    } catch (error) {
      this.set({ spots: [], failure: messageOf(error), moving: isSuperseded() });
    }
  }
}
