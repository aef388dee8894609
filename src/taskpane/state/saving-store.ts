import { causeOf } from '../../diagnostics/diagnostic';
import type { Host } from '../hosts/host';
import { t } from '../text';
import { messageOf } from '../workers/protocol';
import { NO_WORK, type Work } from '../workers/work';
import type { DocumentStore } from './document-store';
import { Follower } from './follower';
import type { ProjectStore } from './project-store';
import { Store } from './store';

interface Saving {
  /** `unsaved`: a file in the browser has changes that no saved copy has. */
  readonly status: 'saved' | 'saving' | 'unsaved' | 'failed';
  /** Why it failed, or that the project nears the host's limit. */
  readonly warning?: string;
}

const PAUSE_MS = 600;
const WARNING_SHARE = 0.5;

/** Keeps the project in the pane and the one in the document the same. */
export class SavingStore extends Store<Saving> {
  private readonly follower = new Follower((isSuperseded) => this.save(isSuperseded));
  private stored: Work | undefined;
  private revision = -1;

  constructor(
    private readonly host: Host,
    private readonly document: DocumentStore,
    private readonly project: ProjectStore,
  ) {
    super({ status: 'saved' });
    project.subscribe(() => {
      if (project.state === this.stored) return;
      this.set({ status: host.office ? 'saving' : 'unsaved' });
      if (host.office) this.follower.request(PAUSE_MS);
    });
  }

  /** Why the stored project must be left as it is. */
  get fault(): string | undefined {
    const found = this.document.state.map?.inspection.diagnostics.find(({ code }) => code.endsWith('-project'));
    return found && causeOf(found);
  }

  /** Takes the document's project if it is newer than the pane's, as when it is opened or a co-author changed it. */
  async adopt(): Promise<void> {
    const revision = this.document.state.map?.inspection.revision ?? -1;
    const isNewer = (): boolean => revision > this.revision && this.project.state === (this.stored ?? NO_WORK);
    if (!isNewer()) return;
    const work = await this.document.engine.call('work');
    if (!isNewer()) return;
    this.revision = revision;
    this.project.replace((this.stored = work));
  }

  /** Whether this is the project as the document holds it. */
  isStored(work: Work): boolean {
    return work === this.stored;
  }

  markFile(status: 'saved' | 'unsaved'): void {
    if (!this.host.office) this.set({ status });
  }

  /** Saves without waiting for a pause. */
  flush(): Promise<void> {
    return this.state.status === 'failed' ? this.follower.now() : this.follower.settled();
  }

  private async save(isSuperseded: () => boolean): Promise<void> {
    const { projectRoom, saveProject } = this.host.office!;
    const work = this.project.state;
    try {
      if (this.fault) throw new Error(this.fault);
      this.revision = Math.max(this.revision, this.document.state.map!.inspection.revision) + 1;
      const xml = await this.document.engine.call('projectXml', work, this.revision);
      if (xml.length > projectRoom) throw new Error(t.saving.tooLarge(xml.length, projectRoom));
      await saveProject(xml);
      this.stored = work;
      const warning = xml.length > projectRoom * WARNING_SHARE ? t.saving.large(xml.length, projectRoom) : undefined;
      this.set({ status: isSuperseded() ? 'saving' : 'saved', warning });
    } catch (error) {
      this.set({ status: 'failed', warning: messageOf(error) });
    }
  }
}
