import type { FoundBinding } from '../bindings/binding';
import type { CommonFlags } from './flags';
import { openTemplate } from './inputs';
import { conclude, printable, printJson } from './report';

export interface InspectFlags extends CommonFlags {
  readonly schema?: boolean;
}

const WIDEST_COLUMN = 48;

/** A line for each binding, indented by its scope. */
function outline(bindings: readonly FoundBinding[]): string {
  const depths = new Map<string | undefined, number>([[undefined, -1]]);
  const rows = bindings.map(({ id, scope, type, key, place }) => {
    const depth = (depths.get(scope) ?? -1) + 1;
    depths.set(id, depth);
    return { name: `${'  '.repeat(depth)}${type} ${key}`, place };
  });
  const width = Math.min(
    WIDEST_COLUMN,
    rows.reduce((widest, { name }) => Math.max(widest, name.length), 0),
  );
  return rows.map(({ name, place }) => `${printable(`${name.padEnd(width)}  ${place}`)}\n`).join('');
}

export async function inspect(path: string, flags: InspectFlags): Promise<void> {
  const template = await openTemplate(path, flags);
  const { format, bindings, diagnostics } = template;
  conclude(diagnostics, false);
  if (flags.schema) printJson(template.schema());
  else if (flags.json) printJson({ format, bindings, diagnostics });
  else process.stdout.write(outline(bindings) || 'The file has no bindings.\n');
}
