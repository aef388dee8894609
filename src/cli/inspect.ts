import type { FoundBinding } from '../bindings/binding';
import { listPlaceholders, type Placeholder } from '../compat/slidepack/placeholders';
import { inputTypes } from '../template/inputs/input-types';
import type { CommonFlags } from './flags';
import { isSlidePack, openTemplate } from './inputs';
import { conclude, printable, printJson } from './report';

export interface InspectFlags extends CommonFlags {
  readonly schema?: boolean;
  readonly inputSchema?: boolean;
  readonly types?: boolean;
}

const WIDEST_COLUMN = 48;

/** A line for each binding, indented by its scope. */
function outline(bindings: readonly FoundBinding[], placeholders: readonly Placeholder[]): string {
  const depths = new Map<string | undefined, number>([[undefined, -1]]);
  const rows = bindings.map(({ id, scope, type, key, place }) => {
    const depth = (depths.get(scope) ?? -1) + 1;
    depths.set(id, depth);
    return { name: `${'  '.repeat(depth)}${type} ${key}`, place };
  });
  for (const { kind, key, place } of placeholders) rows.push({ name: `SlidePack ${kind} {${key}}`, place });
  const width = Math.min(
    WIDEST_COLUMN,
    rows.reduce((widest, { name }) => Math.max(widest, name.length), 0),
  );
  return rows.map(({ name, place }) => `${printable(`${name.padEnd(width)}  ${place}`)}\n`).join('');
}

export async function inspect(path: string, flags: InspectFlags): Promise<void> {
  const template = isSlidePack(path)
    ? await (await import('./slidepack.js')).openZipTemplate(path, flags)
    : await openTemplate(path, flags);
  const { format, bindings, diagnostics } = template;
  const placeholders = bindings.length === 0 ? listPlaceholders(template.targets()) : [];
  conclude(diagnostics, false);
  if (flags.schema) printJson(template.schema());
  else if (flags.inputSchema) printJson(await template.inputSchema());
  else if (flags.types) process.stdout.write(inputTypes(await template.inputSchema()));
  else if (flags.json) printJson({ format, bindings, placeholders, diagnostics });
  else process.stdout.write(outline(bindings, placeholders) || 'The file has no bindings.\n');
}
