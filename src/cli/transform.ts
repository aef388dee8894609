import { transform } from '../transform';
import type { DataFlags } from './flags';
import { openData, openTemplate, openTransform } from './inputs';
import { conclude, printJson } from './report';

export interface TransformFlags extends DataFlags {
  readonly template?: string;
}

export async function runTransform(transformPath: string, dataPath: string, flags: TransformFlags): Promise<void> {
  const source = await openTransform(transformPath, flags);
  const data = await openData(dataPath, flags);
  const { functions, dataSources } =
    flags.template === undefined ? {} : (await openTemplate(flags.template, flags)).project;
  const { value, diagnostics } = await transform(source, data.value, {
    functions,
    dataSources,
    now: flags.now,
    limits: flags.limit,
  });
  conclude([...data.diagnostics, ...diagnostics], flags.strict);
  printJson(value);
}
