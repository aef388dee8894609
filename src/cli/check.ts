import type { Diagnostic } from '../diagnostics/diagnostic';
import { inRecord, newsKeeper } from '../template/documents/batch';
import { tableIn } from '../template/documents/records';
import { currentSample } from '../template/project/project';
import type { FillFlags } from './flags';
import { isSlidePack, openFilling, openTemplate } from './inputs';
import { conclude, printJson } from './report';

async function checkTemplate(path: string, dataPath: string | undefined, flags: FillFlags): Promise<Diagnostic[]> {
  const template = await openTemplate(path, flags);
  const { data, options, diagnostics } = await openFilling(template, dataPath, flags);
  if (!template.project.documents || !tableIn(data ?? currentSample(template.project)?.data))
    return [...diagnostics, ...(await template.check(data, options))];

  const batch = await template.batch(data, options);
  const found = [...diagnostics, ...batch.diagnostics];
  const isNews = newsKeeper();
  for (const record of batch.records) {
    const own = await template.check(record.data, { ...options, isRecord: true });
    found.push(...inRecord(record, own.filter(isNews)));
  }
  return found;
}

export async function check(path: string, dataPath: string | undefined, flags: FillFlags): Promise<void> {
  const diagnostics = isSlidePack(path)
    ? (await (await import('./slidepack.js')).renderZip(path, dataPath, flags)).diagnostics
    : await checkTemplate(path, dataPath, flags);
  conclude(diagnostics, flags.strict);
  if (flags.json) printJson({ diagnostics });
  else if (diagnostics.length === 0) process.stdout.write('No problems found.\n');
}
