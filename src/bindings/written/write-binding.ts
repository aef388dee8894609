import { BinderyError } from '../../diagnostics/error';
import type { Binding, Carrier, Format } from '../binding';
import { findType } from '../catalogue';
import { readsLikeComparison } from '../conditions';
import { parseKey } from '../key-path';
import { writeAltText } from './alt-text';
import { writeJsonForm } from './json-form';
import { readParameters, unknownType, type ReadBinding } from './reading';
import { writeTag } from './tag';

export const invalidEdit = (cause: string): BinderyError => new BinderyError('invalid-edit', cause);

/** The binding with its record. Throws `invalid-edit` when it could not be read back from that carrier. */
export function checkBinding(format: Format, carrier: Carrier, binding: Binding): ReadBinding {
  const type = findType(format, carrier, binding.type);
  const reading = type
    ? readParameters(type, { ...binding.options, key: binding.key })
    : unknownType(binding.type, format, carrier, true);
  if ('cause' in reading) throw invalidEdit(reading.cause);
  const path = readsLikeComparison(binding.key) ? parseKey(binding.key) : undefined;
  if (typeof path === 'string') throw invalidEdit(path);
  if (carrier === 'text' && /[<>«»]/.test(binding.options.Format ?? ''))
    throw invalidEdit('A format in a typed tag cannot hold < or >.');
  if (carrier === 'text' && /[<>«»]/.test(binding.key)) {
    throw invalidEdit('A key in a typed tag cannot hold < or >. Rename it in the transform.');
  }
  return reading;
}

/** The text that the carrier holds for a binding; for a wrapper in text, its opener. */
export function writeBinding(format: Format, carrier: Carrier, given: Binding): string {
  const { type, binding } = checkBinding(format, carrier, given);
  if (carrier === 'shape') return writeAltText([binding], binding.options.AltText ?? '');
  return carrier === 'control' || carrier === 'name' ? writeJsonForm(type, binding) : writeTag(type, binding);
}
