import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Json } from '../../diagnostics/json';
import { isFillableChart } from '../../drawing/chart';
import { Draft } from '../../ooxml/package/draft';
import type { Package } from '../../ooxml/package/package';
import { graphicOf, OpenSlide, readSlides } from '../../pptx/facade';
import { emptyScope } from '../composition';
import { Input, type Field } from '../input';
import { readChartData, type ChartData } from './chart-block';
import { layOutChart } from './chart-layout';

/** The body of `update-charts`. It can be applied when its input has no faults. */
export interface ChartUpdates {
  readonly input: Input;
  readonly updates: readonly {
    readonly field: Field;
    readonly slide: number;
    readonly chart: number;
    readonly data: ChartData;
  }[];
}

export interface UpdatedDeck {
  /** Absent when no update could be applied. */
  readonly bytes?: Uint8Array;
  readonly slides: number;
  /** For each update, why it could not be applied. */
  readonly errors: (string | null)[];
  readonly diagnostics: Diagnostic[];
}

const INDEX = { least: 0, whole: true };

export function readChartUpdates(body: Json | undefined): ChartUpdates {
  const input = new Input('', body);
  input.root.required().get('org_name');
  const list = input.root.get('updates').required();
  if (list.present && list.items().length === 0) list.error('There must be at least one update.');
  const updates = list.items().map((field) => ({
    field,
    slide: field.required().get('slide_index').required().number(INDEX) ?? 0,
    chart: field.get('chart_index').number(INDEX) ?? 0,
    data: readChartData(field.get('chart_data').required()),
  }));
  return { input, updates };
}

/** Replaces the data of charts in a finished deck. All else stays as it is. */
export function updateCharts(file: Package, { input, updates }: ChartUpdates): UpdatedDeck {
  const draft = new Draft(file);
  const slides = readSlides(file).map(({ part }) => part);
  const opened = new Map<number, OpenSlide>();
  const scope = emptyScope(file.limits);
  const errors = updates.map(({ slide: index, chart, data }) => {
    const origin = slides[index];
    if (!origin) return `The deck has ${slides.length} slides, counted from 0.`;
    if (!opened.has(index)) opened.set(index, new OpenSlide(draft.part(origin)));
    const slide = opened.get(index)!;
    const charts = slide.shapes.filter(({ kind }) => kind === 'chart');
    const part = charts[chart] && origin.target(graphicOf(charts[chart].element)?.attr('r:id'));
    if (!part || !isFillableChart(part.xml())) return `The slide has ${charts.length} charts, counted from 0.`;
    layOutChart(slide, charts[chart]!.id, data, scope);
    return null;
  });
  for (const slide of opened.values()) slide.save();
  return {
    bytes: errors.includes(null) ? draft.save() : undefined,
    slides: slides.length,
    errors,
    diagnostics: input.finish(),
  };
}
