import { transform } from '../transform';
import type { DataFlags } from './flags';
import { openData, openTemplate, openTransform } from './inputs';
import { conclude, printJson, printNote } from './report';

export interface TransformFlags extends DataFlags {
  readonly template?: string;
}

export async function runTransform(transformPath: string, dataPath: string, flags: TransformFlags): Promise<void> {
  const source = await openTransform(transformPath, flags);
  const { functions, dataSources, reading } =
    flags.template === undefined ? {} : (await openTemplate(flags.template, flags)).project;
  const data = await openData(dataPath, flags, reading);
  const { value, diagnostics } = await transform(source, data.value, {
    functions,
    dataSources,
    now: flags.now,
    limits: flags.limit,
  });
  conclude([...data.diagnostics, ...diagnostics], flags.strict);
  if (
    flags.template === undefined &&
    diagnostics.some(({ code, message }) => code === 'unknown-function' && message.includes('"#'))
  )
    printNote('Custom functions lie in a template. Name it with --template.');
  printJson(value);
}
