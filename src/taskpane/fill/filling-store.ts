import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic';
import type { Generated } from '../backend/backend';
import type { Drawing } from '../preview/proof/proof';
import { Follower } from '../state/follower';
import { Store } from '../state/store';
import { t } from '../text';
import type { WorkerClient } from '../workers/clients';
import type { DocumentService } from '../workers/document-service';
import { messageOf } from '../workers/protocol';
import { type Answer, dataOf, firstAnswer, isBlankAmount, isUnreadable, labelsWhere, lacksAnswer } from './answers';
import type { Filler } from './filler';

interface Filling {
  readonly answer: Answer;
  /** A data file in the form's place. The answers are kept meanwhile. */
  readonly file?: File;
  readonly downloads: boolean;
  readonly drawing?: Drawing;
  readonly problems: readonly Diagnostic[];
  readonly failure?: string;
  readonly busy: boolean;
  /** Something was typed that no delivered document has. */
  readonly undelivered: boolean;
}

const PAUSE_MS = { local: 150, published: 400 };

/** The form's answers, and the document that follows them. */
export class FillingStore extends Store<Filling> {
  private readonly follower = new Follower((isSuperseded) => this.preview(isSuperseded));

  constructor(
    readonly filler: Filler,
    private readonly engine: WorkerClient<DocumentService>,
  ) {
    super({ answer: firstAnswer(filler.form), downloads: false, problems: [], busy: true, undelivered: false });
    this.follower.request();
  }

  update(change: Partial<Pick<Filling, 'answer' | 'file' | 'downloads'>>): void {
    this.set({ ...change, busy: true, undelivered: this.state.undelivered || 'answer' in change });
    this.follower.request(PAUSE_MS[this.filler.isPublished ? 'published' : 'local']);
  }

  /** The document of today's answers. Throws why it would be wrong. */
  async document(type: string): Promise<Generated> {
    const [unreadable] = this.labels(isUnreadable);
    if (unreadable) throw new Error(t.fill.unreadable(unreadable));
    const missing = this.labels(lacksAnswer);
    if (missing.length > 0) throw new Error(t.fill.unanswered(missing));
    await this.follower.settled();
    const generated = await this.generate(type);
    const blank = hasErrors(generated.diagnostics) ? this.labels(isBlankAmount) : [];
    // What a calculation says of an empty answer is in the author's words, and the empty answers say it better.
    const isPlain = ({ location }: Diagnostic): boolean => blank.length === 0 || location.span === undefined;
    this.set({ problems: generated.diagnostics.filter(isPlain) });
    if (hasErrors(generated.diagnostics)) throw new Error(t.fill.hasErrors(blank));
    this.set({ undelivered: false });
    return generated;
  }

  close(): void {
    this.follower.close();
    this.engine.stop();
  }

  /** None while a data file stands in for the answers. */
  private labels(test: typeof lacksAnswer): string[] {
    return this.state.file ? [] : labelsWhere(test, this.filler.form, this.state.answer);
  }

  private generate(type: string): Promise<Generated> {
    const { file, answer, downloads } = this.state;
    const data = file ?? new File([JSON.stringify(dataOf(this.filler.form, answer))], 'form.json');
    return this.filler.generate({ data, type, downloads });
  }

  private async preview(isSuperseded: () => boolean): Promise<void> {
    const { file } = this.state;
    try {
      const { bytes, diagnostics } = await this.generate(this.filler.type);
      const proof = await this.engine.call('proof', this.filler.format, bytes);
      const drawing: Drawing = { side: 'result', pieces: proof.pieces, bytes: proof.bytes ?? bytes };
      // While the form is being filled in, what cannot be worked out yet is no news. Asking for the document tells it.
      const isUnfinished = !file && (hasErrors(diagnostics) || this.labels(lacksAnswer).length > 0);
      this.set({ drawing, problems: isUnfinished ? [] : diagnostics, failure: undefined, busy: isSuperseded() });
    } catch (error) {
      this.set({ drawing: undefined, problems: [], failure: messageOf(error), busy: isSuperseded() });
    }
  }
}
