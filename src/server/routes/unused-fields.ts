import { Input, type Field } from '../../compat/input';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Json } from '../../diagnostics/json';

interface Described {
  readonly type?: unknown;
  readonly properties?: unknown;
}

function visit(field: Field, { type, properties = {} }: Described): void {
  if (type === 'boolean') field.flag();
  for (const [name, schema] of Object.entries(properties as Record<string, Described>)) visit(field.get(name), schema);
}

/** Warnings of what a body or a query holds beside its schema's members. Duomi's clients are not refused for these. */
export function unusedFields(given: unknown, schema: Described): Diagnostic[] {
  const input = new Input('', given as Json | undefined);
  visit(input.root, schema);
  return input.finish().map((found) => ({ ...found, severity: 'warning', code: 'ignored-data' }));
}
