import type { Diagnostic } from '../diagnostics/diagnostic';
import type { FillFlags } from './flags';
import { isSlidePack, openFilling, openTemplate } from './inputs';
import { conclude, printJson } from './report';

async function checkTemplate(path: string, dataPath: string | undefined, flags: FillFlags): Promise<Diagnostic[]> {
  const template = await openTemplate(path, flags);
  const { data, options, diagnostics } = await openFilling(template, dataPath, flags);
  return [...diagnostics, ...(await template.check(data, options))];
}

export async function check(path: string, dataPath: string | undefined, flags: FillFlags): Promise<void> {
  const diagnostics = isSlidePack(path)
    ? (await (await import('./slidepack.js')).renderZip(path, dataPath, flags)).diagnostics
    : await checkTemplate(path, dataPath, flags);
  conclude(diagnostics, flags.strict);
  if (flags.json) printJson({ diagnostics });
  else if (diagnostics.length === 0) process.stdout.write('No problems found.\n');
}
