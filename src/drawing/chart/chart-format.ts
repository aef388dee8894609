import type { Paint } from '../shape-style';
import type { CharacterFormat } from '../text/character-format';

export interface AxisFormat {
  readonly visible?: boolean;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly majorUnit?: number;
  /** What a date axis's `majorUnit` counts. */
  readonly timeUnit?: 'days' | 'months' | 'years';
  /** A category axis shows one label in so many. */
  readonly labelInterval?: number;
  readonly numberFormat?: string;
  readonly displayUnit?: 'hundreds' | 'thousands' | 'millions' | 'billions' | 'trillions';
  readonly labelFont?: CharacterFormat;
  /** In degrees, clockwise. */
  readonly labelRotation?: number;
  readonly titleFont?: CharacterFormat;
}

export interface PointFormat extends Paint {
  /** Of its data labels. */
  readonly font?: CharacterFormat;
}

export interface SeriesFormat extends PointFormat {
  /** The name of the template's series whose format and plot it takes. Without a match it is a new series. */
  readonly key?: string;
  /** A new series goes on the secondary axis, which is added if need be. */
  readonly secondary?: boolean;
  readonly points?: readonly (PointFormat | undefined)[];
  /** Shows or hides its values as labels. */
  readonly showsValues?: boolean;
  /** It is there only to carry labels at the end of a stack. */
  readonly carriesLabels?: boolean;
}

/** Changes to a classic chart beside its data. What is absent stays as the template has it. */
export interface ChartFormat {
  /** Makes it a bar chart of this kind. */
  readonly bars?: { readonly direction: 'col' | 'bar'; readonly grouping: 'clustered' | 'stacked' | 'percentStacked' };
  /** Makes its category axis a date axis. */
  readonly dates?: boolean;
  readonly blanks?: 'gap' | 'span' | 'zero';
  readonly titleFont?: CharacterFormat;
  readonly legend?: {
    readonly visible?: boolean;
    readonly position?: 'b' | 'l' | 'r' | 't' | 'tr';
    readonly font?: CharacterFormat;
  };
  readonly dataTable?: { readonly visible?: boolean; readonly font?: CharacterFormat };
  /** The category (or X) axis and the value axis of the primary group, then of the secondary. */
  readonly axes?: readonly (readonly [AxisFormat | undefined, AxisFormat | undefined])[];
  /** One for each series of the data. */
  readonly series?: readonly SeriesFormat[];
}
