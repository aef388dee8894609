import { solid } from './shapes';

const points = (values: unknown[]) =>
  `<c:ptCount val="${values.length}"/>${values.map((value, at) => `<c:pt idx="${at}"><c:v>${value}</c:v></c:pt>`).join('')}`;
const texts = (values: string[]) =>
  `<c:strRef><c:f>Old!$A$2:$A$${values.length + 1}</c:f><c:strCache>${points(values)}</c:strCache></c:strRef>`;
const numbers = (values: number[], format: string) =>
  `<c:numRef><c:f>Old!$B$2:$B$${values.length + 1}</c:f><c:numCache><c:formatCode>${format}</c:formatCode>${points(values)}</c:numCache></c:numRef>`;

interface SeriesLook {
  /** What stands between its name and its categories. Default: a fill in the accent of its index. */
  format?: string;
  numberFormat?: string;
  scatter?: boolean;
  name?: string;
  categories?: string[];
  values?: number[];
  after?: string;
}

export function series(index: number, look: SeriesLook = {}) {
  const {
    format = `<c:spPr>${solid(`accent${index + 1}`)}</c:spPr>`,
    numberFormat = 'General',
    name = `Old ${index + 1}`,
    categories = ['Old A', 'Old B'],
    values = [111, 222],
  } = look;
  const amounts = numbers(values, numberFormat);
  const data = look.scatter
    ? `<c:xVal>${amounts}</c:xVal><c:yVal>${amounts}</c:yVal>`
    : `<c:cat>${texts(categories)}</c:cat><c:val>${amounts}</c:val>`;
  return `<c:ser><c:idx val="${index}"/><c:order val="${index}"/><c:tx>${texts([name])}</c:tx>${format}${data}${look.after ?? ''}</c:ser>`;
}

const axisIds = (first: number) => `<c:axId val="${first}"/><c:axId val="${first + 1}"/>`;

export const bars = (content: string, first = 1, gap = '') =>
  `<c:barChart><c:barDir val="col"/><c:grouping val="clustered"/><c:varyColors val="0"/>${content}${gap}${axisIds(first)}</c:barChart>`;
export const lines = (content: string, first = 1) =>
  `<c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/>${content}${axisIds(first)}</c:lineChart>`;
export const scatter = (content: string) =>
  `<c:scatterChart><c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>${content}${axisIds(1)}</c:scatterChart>`;
export const pie = (content: string) => `<c:pieChart><c:varyColors val="1"/>${content}</c:pieChart>`;

/** A category axis, of the kind given, and a value axis. */
export function axes(first = 1, kind = 'catAx', bounds = '') {
  const axis = (name: string, id: number, crossed: number, position: string, scaling: string, more = '') =>
    `<c:${name}><c:axId val="${id}"/><c:scaling>${scaling}</c:scaling><c:delete val="0"/><c:axPos val="${position}"/><c:crossAx val="${crossed}"/>${more}</c:${name}>`;
  return (
    axis(kind, first, first + 1, 'b', '', kind === 'dateAx' ? '<c:baseTimeUnit val="days"/>' : '') +
    axis('valAx', first + 1, first, 'l', bounds)
  );
}

export const plotArea = (...content: string[]) => `<c:plotArea>${content.join('')}</c:plotArea>`;
