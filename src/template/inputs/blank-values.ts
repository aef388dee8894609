import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import type { Json } from '../../diagnostics/json';
import { startsWith } from '../../transform/calculations/home';
import { absentKeys } from './absent-keys';
import type { TemplateInputs } from './template-inputs';

/**
 * The keys that leave a gap in one record's document. A render says nothing of them, since a value may be null on purpose,
 * but an author who checks a table wants to see its empty cells.
 */
export function blankValues({ flow, keys }: TemplateInputs, record: Json): Diagnostic[] {
  const { inputs = [], samples } = flow.project;
  const required = inputs.filter((setting) => setting.required);
  const isValue = (path: readonly string[]): boolean =>
    !keys.some((key) => key.path.length > path.length && startsWith(key.path, path));
  const needed = keys
    .filter(({ path, guarded }) => !guarded && isValue(path) && !required.some((each) => startsWith(path, each.path)))
    .map(({ path }) => ({ path, required: true }));
  return absentKeys(record, { inputs: needed, samples }).map(({ path, items }) => {
    const where = items ? ` in ${items.lacking} of ${items.all} rows` : '';
    return diagnostic('warning', 'missing-key', { place: 'Data' }, `"${path.at(-1)}" is empty${where}.`);
  });
}
