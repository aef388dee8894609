import { DATA_CODES } from '../../diagnostics/codes/data';
import type { Diagnostic, Span } from '../../diagnostics/diagnostic';
import type { Glimpse } from '../../template/authoring/glimpse';
import type { DataPath, Steps } from '../../template/authoring/scopes';
import { Backend } from '../backend/backend';
import type { Anchor } from '../selection/spot';
import { messageOf } from '../workers/protocol';
import { EvaluationStore } from './evaluation-store';
import { ProjectStore } from './project-store';
import { ReadingStore } from './reading-store';
import { Store } from './store';

export type TabName = 'data' | 'calculate' | 'transform' | 'bind' | 'outline' | 'preview';

export interface Notice {
  readonly intent: 'error' | 'warning' | 'info';
  readonly message: string;
  /** Listed under the message. */
  readonly details?: readonly string[];
  readonly actions?: readonly { readonly label: string; run(): unknown }[];
}

/** A key on its way from the data tree to the page, where it may be written otherwise. */
export interface DraggedKey {
  readonly name: string;
  readonly path: DataPath;
  readonly kind: Glimpse['kind'];
}

interface View {
  readonly tab: TabName;
  readonly dialog?: 'connect' | 'publish' | 'library' | 'mapping' | 'fill' | 'storing' | 'records' | 'generate';
  /** The author has said what gets a document. For the whole table, the project does not show that. */
  readonly isDivisionChosen?: boolean;
  /** What the author had asked for when a backend turned out to be needed. */
  readonly afterConnecting?: () => unknown;
  /** What follows once the copy has been saved that the `storing` dialog asks about. */
  readonly afterSaving?: () => unknown;
  readonly notice?: Notice;
  readonly steps: Steps;
  /** What the page shows, once that has been chosen. */
  readonly side?: 'template' | 'result';
  /** What the Bind view's form is about, which may lie around what was selected. */
  readonly meant?: Anchor;
  /** The key that is being dragged, and for a moment the one that was dropped on the selection. */
  readonly dragged?: DraggedKey;
  readonly dropped?: DraggedKey;
  /** The custom function in the editor, if it does not show the transform. */
  readonly editing?: string;
  readonly reveal?: Span;
  /** The id of the calculation that is open in its form. */
  readonly calculation?: string;
  /** A change is being made. */
  readonly busy: boolean;
  /** Set while the editors are in their own window. */
  readonly closeWindow?: () => void;
}

class ViewStore extends Store<View> {
  update(change: Partial<View>): void {
    this.set(change);
  }
}

/** All that the data and transform editors need. Their own window has one, and the pane a whole `Session`. */
export class Workbench {
  readonly view = new ViewStore({ tab: 'data', steps: {}, busy: false });
  readonly project = new ProjectStore();
  readonly reading = new ReadingStore(this.project);
  readonly backend = new Backend();
  readonly evaluation = new EvaluationStore(this.project, this.backend);

  /** Runs what the author asked for. If it fails, they are told why. */
  async attempt(action: () => unknown): Promise<boolean> {
    this.view.update({ notice: undefined });
    try {
      await action();
      return true;
    } catch (error) {
      this.view.update({ notice: this.noticeOf(error) });
      return false;
    }
  }

  /** Shows a mistake in the data, in the transform, in a function or in a calculation. */
  reveal({ code, location }: Diagnostic): void {
    if (code in DATA_CODES) return this.view.update({ tab: 'data' });
    if (location.calculation !== undefined)
      return this.view.update({ tab: 'calculate', calculation: location.calculation });
    this.view.update({ tab: 'transform', editing: location.function, reveal: location.span && { ...location.span } });
  }

  /** Puts a mistake's replacement text in its place. */
  mendText({ location: { span, function: name }, fix }: Diagnostic): void {
    if (!span || fix?.kind !== 'text') return;
    const mend = (text: string): string => text.slice(0, span.start) + fix.text + text.slice(span.end);
    const { transform, functions } = this.project.state;
    const definition = functions[name ?? ''];
    if (definition) this.project.putFunction(name!, { ...definition, body: mend(definition.body) });
    else this.project.update({ transform: mend(transform) });
  }

  protected noticeOf(error: unknown): Notice {
    return { intent: 'error', message: messageOf(error) };
  }
}
