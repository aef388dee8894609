import type { Json, JsonObject } from '../../diagnostics/json';
import type schemas from './schemas.json';

/** The shapes of data that bindings take. `schemas.json` holds the JSON Schema of each. */
export type ModelName = keyof typeof schemas;

export type Plain = string | number | boolean | null;
/** A number, numeric text, or null or empty text for a gap. */
export type Amount = number | string | null;
type Maybe<Value> = Value | null;

export interface SeriesModel {
  readonly name?: Plain;
  readonly values: Maybe<readonly Amount[]>;
  readonly labels?: Maybe<readonly Plain[]>;
  readonly color?: Maybe<string>;
  readonly pointColors?: Maybe<readonly Maybe<string>[]>;
  readonly xValues?: Maybe<readonly Amount[]>;
  readonly sizes?: Maybe<readonly Amount[]>;
}

/** A bound is a number, or on a date axis an ISO date. */
export interface AxisModel {
  readonly minimum?: Maybe<number | string>;
  readonly maximum?: Maybe<number | string>;
}

export interface ChartModel {
  readonly title?: Plain;
  readonly primaryCategoryAxisTitle?: Plain;
  readonly primaryValueAxisTitle?: Plain;
  readonly categories?: Maybe<readonly Plain[]>;
  readonly extendedCategories?: Maybe<readonly { readonly name?: Plain; readonly categories: readonly Plain[] }[]>;
  readonly series: readonly SeriesModel[];
  readonly categoryAxis?: Maybe<AxisModel>;
  readonly valueAxis?: Maybe<AxisModel>;
  readonly secondaryValueAxis?: Maybe<AxisModel>;
  readonly subtotals?: Maybe<readonly number[]>;
}

export type DynamicRow = JsonObject & {
  readonly __mergeCells?: Json;
  readonly __alignment?: Maybe<string>;
  readonly Cells?: Maybe<readonly Maybe<{ readonly BackgroundColor?: Maybe<string>; readonly Value?: Plain }>[]>;
};

export interface DynamicTableModel {
  readonly Options?: Maybe<{ readonly KeepTotalWidth?: Json; readonly KeepBottomBorderOnPopulatedRows?: Json }>;
  readonly Headers?: Maybe<readonly { readonly Visible: Json; readonly KeepWidth?: Json }[]>;
  readonly Rows?: Maybe<readonly Maybe<DynamicRow>[]>;
}

export interface TableModel {
  readonly cellValues?: Maybe<readonly Maybe<readonly Plain[]>[]>;
  readonly cellBackgroundColor?: Maybe<readonly Maybe<readonly Maybe<string>[]>[]>;
}

export interface CellsModel {
  readonly options?: Maybe<{ readonly direction?: Maybe<string> }>;
  readonly cells: readonly Json[];
}

export interface FormatModel {
  readonly ForegroundColor?: Maybe<string>;
  readonly BackgroundColor?: Maybe<string>;
  readonly Style?: Maybe<string>;
  readonly FontSize?: Amount;
}

export interface PageLayoutModel {
  readonly Orientation?: Maybe<string>;
  /** A preset's name, or centimetres. */
  readonly Margin?: Maybe<string | Readonly<Partial<Record<'Top' | 'Right' | 'Bottom' | 'Left', Amount>>>>;
  readonly Size?: Maybe<string | Readonly<Partial<Record<'Width' | 'Height', Amount>>>>;
}

type Optional<Model> = { readonly [Name in keyof Model]?: Maybe<Model[Name]> };

/** Lengths are in points. A colour may be `none` in a fill or an outline. */
export type StyleModel = Optional<{
  font: string;
  size: number;
  bold: boolean;
  italic: boolean;
  underline: boolean;
  strike: boolean;
  capitals: boolean;
  color: string;
  highlight: string;
  align: 'left' | 'center' | 'right' | 'justify';
  verticalAlign: 'top' | 'middle' | 'bottom';
  lineSpacing: number;
  letterSpacing: number;
  paragraphSpacing: number;
  padding: number | Optional<{ x: number; y: number }>;
  fill:
    | string
    | (Optional<{ angle: number; radial: boolean }> & {
        readonly stops: readonly Optional<{ color: string; position: number }>[];
      });
  outline: string | Optional<{ color: string; width: number; dash: 'solid' | 'dashed' | 'dotted' }>;
  cornerRadius: number;
  opacity: number;
  shadow: boolean | Optional<{ color: string; blur: number; x: number; y: number }>;
  pictureFit: 'Fit' | 'Fill' | 'Stretch';
  pictureX: number;
  pictureY: number;
  x: number;
  y: number;
  width: number;
  height: number;
  rotation: number;
}>;

/** The models that are objects, which `Site.model` checks against their schemas. */
export interface Models {
  chart: ChartModel;
  extendedChart: ChartModel;
  dynamicTable: DynamicTableModel;
  table: TableModel;
  cells: CellsModel;
  format: FormatModel;
  pageLayout: PageLayoutModel;
  style: StyleModel;
}
