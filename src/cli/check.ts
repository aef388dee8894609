import type { FillFlags } from './flags';
import { openFilling, openTemplate } from './inputs';
import { conclude, printJson } from './report';

export async function check(templatePath: string, dataPath: string | undefined, flags: FillFlags): Promise<void> {
  const template = await openTemplate(templatePath, flags);
  const { data, options, diagnostics: read } = await openFilling(template, dataPath, flags);
  const diagnostics = [...read, ...(await template.check(data, options))];
  conclude(diagnostics, flags.strict);
  if (flags.json) printJson({ diagnostics });
  else if (diagnostics.length === 0) process.stdout.write('No problems found.\n');
}
