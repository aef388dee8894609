import type { XmlElement } from '../../ooxml/xml/element';
import { remembered } from '../../ooxml/xml/remembered';
import { formMarkup, type ChartForm, type SeriesForm } from './classic-form';
import type { SeriesSources } from './series';

/** A form's markup, split where the references to the data go. */
interface KnownForm {
  readonly form: ChartForm;
  readonly start: string;
  readonly gaps: readonly { readonly series: number; readonly source: keyof SeriesSources; readonly after: string }[];
}

/** For each template, the latest first. */
const knownForms = remembered<XmlElement, KnownForm[]>(() => []);
const MOST_FORMS = 50;
/** No XML holds it. */
const MARK = '\0';

const sameSeries = (a: SeriesForm, b: SeriesForm): boolean =>
  a.template === b.template &&
  a.plot === b.plot &&
  a.copied === b.copied &&
  a.count === b.count &&
  !a.sources['c:cat'] === !b.sources['c:cat'];

const sameForm = (a: ChartForm, b: ChartForm): boolean =>
  a.title === b.title &&
  a.primaryCategoryAxisTitle === b.primaryCategoryAxisTitle &&
  a.primaryValueAxisTitle === b.primaryValueAxisTitle &&
  a.categories === b.categories &&
  a.workbookId === b.workbookId &&
  a.strict === b.strict &&
  a.series.length === b.series.length &&
  a.series.every((series, at) => sameSeries(series, b.series[at]!));

function learn(root: XmlElement, given: ChartForm): KnownForm {
  const marked = ({ sources }: SeriesForm, at: number): SeriesSources =>
    Object.fromEntries(
      Object.entries(sources).map(([name, source]) => [name, source && MARK + at + MARK + name + MARK]),
    );
  const form = { ...given, series: given.series.map((each, at) => ({ ...each, sources: marked(each, at) })) };
  const [start = '', ...pieces] = formMarkup(root, form).split(MARK);
  const gaps = Array.from({ length: pieces.length / 3 }, (_, at) => ({
    series: Number(pieces[3 * at]),
    source: pieces[3 * at + 1] as keyof SeriesSources,
    after: pieces[3 * at + 2]!,
  }));
  const known = { form, start, gaps };
  const forms = knownForms(root);
  if (forms.unshift(known) > MOST_FORMS) forms.pop();
  return known;
}

/** As `formMarkup`. The copies of a chart mostly differ only in their references, so the markup around those is made once. */
export function knownFormMarkup(root: XmlElement, form: ChartForm): string {
  const { series } = form;
  if (series.some(({ labels }) => labels)) return formMarkup(root, form);
  const { start, gaps } = knownForms(root).find((known) => sameForm(known.form, form)) ?? learn(root, form);
  let markup = start;
  for (let at = 0; at < gaps.length; at++) {
    const gap = gaps[at]!;
    markup += series[gap.series]!.sources[gap.source] + gap.after;
  }
  return markup;
}
