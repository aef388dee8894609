export type Format = 'pptx' | 'docx' | 'xlsx';

/** Where a binding is written: a section's name, alt text, a typed tag, a content control, or a name's comment. */
export type Carrier = 'section' | 'shape' | 'text' | 'control' | 'name';

export interface Binding {
  /** The type's name in the catalogue, such as `Field`. */
  readonly type: string;
  readonly key: string;
  /** The other parameters that are given, by their names in the catalogue. */
  readonly options: Readonly<Record<string, string>>;
}

/** A binding as it stands in a template. */
export interface FoundBinding extends Binding {
  /** Holds until a binding is added or removed. */
  readonly id: string;
  readonly carrier: Carrier;
  /** Where a person would look, such as `Slide 3, chart "Sales"`. */
  readonly place: string;
  /** The id of the target that it stands on or in. */
  readonly target: string;
  /** The text as the file holds it. */
  readonly written: string;
  /** The id of the nearest binding around it that opens a scope. */
  readonly scope?: string;
  /** In a dynamic table: its row from 0, and whether that row also serves all later ones. */
  readonly row?: { readonly index: number; readonly repeats: boolean };
  /** For a content control: its `w:sdtPr/w:id`. Several may share a target. */
  readonly control?: string;
  /** For a typed tag, or a content control within a line: its offsets in its target's `text`. */
  readonly range?: { readonly start: number; readonly end: number };
  /** Held in a slide or shape tag, where the host could not write the real thing. */
  readonly tagged?: boolean;
  /** For a tag that stands in no paragraph, but in an address, alt text, a field's code or the like. */
  readonly embedded?: boolean;
  /** For one held in the tags of several slides: the id of the last slide's target. */
  readonly through?: string;
}
