import type { Project } from '../../template/project/project';
import type { Dataset } from './work';

type Origins = NonNullable<Project['origins']>;

export function withOrigins(datasets: readonly Dataset[], origins: Origins): Dataset[] {
  return datasets.map((dataset) => {
    const found = origins.find(({ kind, name }) => kind === dataset.kind && name === dataset.name);
    if (!found) return dataset;
    const { kind: _kind, name: _name, ...origin } = found;
    return { ...dataset, origin };
  });
}

/** Those worth their room in the file: tables, and text that cannot be read. JSON that was read is stored as its data. */
export function originsOf(datasets: readonly Dataset[]): Origins | undefined {
  const origins = datasets.flatMap(({ kind, name, origin }) =>
    origin?.choices || origin?.fault ? [{ kind, name, ...origin }] : [],
  );
  return origins.length > 0 ? origins : undefined;
}
