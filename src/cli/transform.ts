import { transform } from '../transform';
import type { DataFlags } from './flags';
import { openData, openTransform } from './inputs';
import { conclude, printJson } from './report';

export async function runTransform(transformPath: string, dataPath: string, flags: DataFlags): Promise<void> {
  const source = await openTransform(transformPath, flags);
  const data = await openData(dataPath, flags);
  const { value, diagnostics } = await transform(source, data.value, { now: flags.now, limits: flags.limit });
  conclude([...data.diagnostics, ...diagnostics], flags.strict);
  printJson(value);
}
