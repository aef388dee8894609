import type { Edit, Target } from '../../bindings/target';
import type { FoundBinding } from '../../bindings/binding';
import type { DocumentMap } from '../selection/document-map';
import type { Spot } from '../selection/spot';

/** Takes a step back, and gives the step that makes it again if there is one. */
export type Undo = () => Promise<Undo | undefined>;

/** An edit that this host has no means to make. The message says why; a bound copy is the way round. */
export class Unwritable extends Error {}

/** One end of the link between the pane and the editor's window. */
export interface WindowLink {
  send(message: string): void;
  close(): void;
}

/** What only a document that is open in Office has. */
export interface OfficeSide {
  /** What is selected and what lies around it, innermost first. Empty when the host cannot tell. */
  selection(document: DocumentMap): Promise<Spot[]>;
  onSelectionChanged(listener: () => void): void;
  goTo(document: DocumentMap, target: Target, binding?: FoundBinding): Promise<void>;
  readonly deletesRows: boolean;
  /** A row's repeat goes around its whole table, so the other rows' keys lead out of it. */
  readonly repeatsWholeTable?: boolean;
  /** The most characters that a stored project may have. */
  readonly projectRoom: number;
  saveProject(xml: string): Promise<void>;
  /** Opens a file as a new document. Absent where the host cannot. */
  readonly open?: (bytes: Uint8Array) => Promise<void>;
  readonly openWindow?: (onMessage: (message: string) => void, onClosed: () => void) => Promise<WindowLink>;
}

/** Where the template lives: PowerPoint, Word, Excel, or a file in a plain browser. */
export interface Host {
  /** The file's name without its extension. */
  readonly name: string;
  /** Whether a target that is chosen from the document's structure, not selected, can be bound. */
  readonly bindsChosen: boolean;
  readonly office?: OfficeSide;
  read(): Promise<Uint8Array>;
  /** Makes all the edits or none. They all address `document`. Undefined when they cannot be undone from the pane. */
  apply(edits: readonly Edit[], document: DocumentMap): Promise<Undo | undefined>;
}
