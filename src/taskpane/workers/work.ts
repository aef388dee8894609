import { isArray, isObject, type Json } from '../../diagnostics/json';
import type { Origin, Project } from '../../template/project/project';
import type { Calculation, CustomFunction } from '../../transform/options';
import { originsOf, withOrigins } from './origins';

export interface Dataset {
  readonly kind: 'sample' | 'source' | 'defaults';
  readonly name: string;
  readonly json: string;
  readonly origin?: Origin;
}

/** The project as the pane holds it. Its data stays text, which passes between threads at almost no cost. */
export interface Work {
  readonly transform: string;
  readonly functions: Readonly<Record<string, CustomFunction>>;
  readonly calculations: readonly Calculation[];
  readonly datasets: readonly Dataset[];
  readonly sample?: string;
  readonly publishedAs?: string;
  readonly publishedTo?: Project['publishedTo'];
  readonly culture?: string;
  readonly reading?: Project['reading'];
  readonly documents?: Project['documents'];
  readonly inputs?: Project['inputs'];
  readonly storing?: Project['storing'];
  /** What a later release stored. */
  readonly unknown?: object;
}

export const NO_WORK: Work = { transform: '', functions: {}, calculations: [], datasets: [] };

export const jsonText = (value: Json): string => JSON.stringify(value, null, 2);

export function sampleOf({ datasets, sample }: Pick<Work, 'datasets' | 'sample'>): Dataset | undefined {
  const samples = datasets.filter(({ kind }) => kind === 'sample');
  return samples.find(({ name }) => name === sample) ?? samples[0];
}

export function workOf(project: Project): Work {
  const {
    transform = '',
    functions = {},
    calculations = [],
    samples = [],
    dataSources = {},
    defaults,
    sample,
    publishedAs,
    publishedTo,
    culture,
    reading,
    documents,
    inputs,
    storing,
    origins = [],
    ...unknown
  } = project;
  const datasets: Dataset[] = [
    ...samples.map(({ name, data }): Dataset => ({ kind: 'sample', name, json: jsonText(data) })),
    ...Object.entries(dataSources).map(([name, rows]): Dataset => ({ kind: 'source', name, json: jsonText(rows) })),
  ];
  if (defaults) datasets.push({ kind: 'defaults', name: '', json: jsonText(defaults) });
  return {
    transform,
    functions,
    calculations,
    datasets: withOrigins(datasets, origins),
    sample,
    publishedAs,
    publishedTo,
    culture,
    reading,
    documents,
    inputs,
    storing,
    unknown,
  };
}

export function projectOf(work: Work): Project {
  const { transform, functions, calculations, datasets, sample, publishedAs, publishedTo, culture, reading, unknown } =
    work;
  const read = (wanted: Dataset['kind']): [string, Json][] =>
    datasets.filter(({ kind }) => kind === wanted).map(({ name, json }) => [name, JSON.parse(json)]);
  const defaults = read('defaults')[0]?.[1];
  return {
    ...unknown,
    transform,
    functions,
    calculations: calculations.length > 0 ? calculations : undefined,
    samples: read('sample').map(([name, data]) => ({ name, data })),
    dataSources: Object.fromEntries(read('source').map(([name, rows]) => [name, isArray(rows) ? rows : []])),
    sample,
    publishedAs,
    publishedTo,
    culture,
    reading,
    documents: work.documents,
    inputs: work.inputs,
    storing: work.storing,
    origins: originsOf(datasets),
    ...(isObject(defaults) && { defaults }),
  };
}

/** Larger than a sample that somebody typed. */
const EXPORT_LETTERS = 200_000;

/** Whether a file would get real data whole, without the author having been asked. */
export function holdsExport({ storing, datasets }: Work): boolean {
  const isExport = ({ kind, origin, json }: Dataset): boolean =>
    kind === 'sample' && (origin?.choices !== undefined || json.length > EXPORT_LETTERS);
  return storing === undefined && datasets.some(isExport);
}
