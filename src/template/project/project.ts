import type { ReadingChoices } from '../../data/options';
import type { Json, JsonObject } from '../../diagnostics/json';
import type { Calculation, CustomFunction } from '../../transform/options';

export interface Sample {
  readonly name: string;
  readonly data: Json;
}

/**
 * What the pane read a sample, a data source or the defaults from, kept so that it can be read again with other choices.
 * No render uses it.
 */
export interface Origin {
  /** It has either `text`, as typed or pasted, or a file's name and its bytes as `base64`. */
  readonly text?: string;
  readonly fileName?: string;
  readonly base64?: string;
  /** Those that it was last read with. */
  readonly choices?: ReadingChoices;
  /** Why it could not be read. The data is then that of the last version that could. */
  readonly fault?: string;
}

/** What the author says about one key of the data to send. */
export interface InputSetting {
  /** The keys that lead to it. A list on the way stands for its items, and data that is a list stands under `rows`. */
  readonly path: readonly string[];
  /** A render warns when the key is missing, null or empty. */
  readonly required?: boolean;
  /** The rest is for the form that fills the template in. */
  readonly label?: string;
  readonly help?: string;
  readonly choices?: readonly (string | number)[];
  /** Its position among the keys of its object, from 0. */
  readonly order?: number;
}

/** How a table gives documents. */
export interface DocumentSettings {
  /** A group's data is its `by` columns, and its rows under `rows`. */
  readonly each: 'row' | 'group';
  readonly by?: readonly string[];
  /** Names each document's file, as in `Invoice {Client}`. It reads the data as the bindings see it. */
  readonly name?: string;
}

export const STORINGS = ['all', 'first-rows', 'made-up', 'nothing'] as const;
/** How much of the samples the pane puts into the file. */
export type Storing = (typeof STORINGS)[number];

/** What travels in a template beside its bindings. Properties that this release does not know are kept as they are. */
export interface Project {
  readonly transform?: string;
  readonly functions?: Readonly<Record<string, CustomFunction>>;
  readonly dataSources?: Readonly<Record<string, readonly Json[]>>;
  readonly samples?: readonly Sample[];
  /** The name of the sample that is used when no data is given. Default: the first. */
  readonly sample?: string;
  /** Values for the keys that the transformed data leaves missing or null. */
  readonly defaults?: JsonObject;
  /** Keys that are added to the data after its defaults. They may read each other, in any order. */
  readonly calculations?: readonly Calculation[];
  /** The default of formats and of numbers in words, such as `de-DE`. Default: `en-US`. */
  readonly culture?: string;
  /** Absent where all the data gives one document. */
  readonly documents?: DocumentSettings;
  readonly inputs?: readonly InputSetting[];
  /** Absent until the author has chosen. All is then stored. */
  readonly storing?: Storing;
  /** How the author's data files are read. */
  readonly reading?: ReadingChoices;
  /** Each names its data by `kind`, which is `sample`, `source` or `defaults`, and by `name`. */
  readonly origins?: readonly (Origin & { readonly kind: string; readonly name: string })[];
  /** By a slide's name: the pixels at its top left that a picture of it shows. */
  readonly pageSizes?: Readonly<Record<string, { readonly width: number; readonly height: number }>>;
  /** The id that the pane last published the template under. */
  readonly publishedAs?: string;
  /** Where that was. `created` is when the server made the template, which tells it from any other of the same id. */
  readonly publishedTo?: {
    readonly server: string;
    readonly created: string;
    readonly version: number;
    readonly stage?: string;
  };
}

export function currentSample({ samples = [], sample }: Project): Sample | undefined {
  return samples.find(({ name }) => name === sample) ?? samples[0];
}
