import { t } from '../text';
import { Follower } from './follower';
import { clearKeptWork, type KeptContent, keepWork } from './kept-work';
import type { Session } from './session';

/** The most that a crash can lose, also while the author types on without a pause. */
const INTERVAL_MS = 500;

/** Keeps a copy of a browser's unsaved file on the device, for as long as it is unsaved. */
export class WorkKeeper {
  private readonly id = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
  private readonly follower = new Follower(() => this.follow());
  private timer: ReturnType<typeof setTimeout> | undefined;
  private kept: KeptContent | undefined;
  private isClosed = false;
  private hasWarned = false;

  /** `earlier` is the id of the copy that the session was started from. It is cleared once this one's is written. */
  constructor(
    private readonly session: Session,
    private earlier?: string,
  ) {
    const soon = (): void => {
      this.timer ??= setTimeout(() => void this.flush(), INTERVAL_MS);
    };
    session.project.subscribe(soon);
    session.document.watch(['bytes'], soon);
    session.saving.watch(['status'], () => void this.flush());
    void this.flush();
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return this.follower.now();
  }

  /** The author has left the file, saved or not, so its copy goes. */
  close(): Promise<void> {
    this.isClosed = true;
    return this.flush();
  }

  private async follow(): Promise<void> {
    const { saving, document, project, host, map, view } = this.session;
    try {
      if (this.isClosed || saving.state.status !== 'unsaved') {
        if (this.kept) await clearKeptWork(this.id);
        this.kept = undefined;
      } else {
        const content = { bytes: document.state.bytes!, work: project.state };
        const about = { id: this.id, fileName: `${host.name}.${map.inspection.type}`, changedAt: Date.now() };
        await keepWork(about, content, this.kept);
        this.kept = content;
      }
      if (this.earlier) await clearKeptWork(this.earlier);
      this.earlier = undefined;
    } catch {
      if (!this.hasWarned) view.update({ notice: { intent: 'warning', message: t.kept.failed } });
      this.hasWarned = true;
    }
  }
}
