import type { Binding, Carrier, Format } from '../binding';
import { findType } from '../catalogue';
import type { BindingType } from '../catalogue/binding-type';
import { plainText } from '../values';
import { invalid, readParameters, unknownType, type Reading } from './reading';
import { parseTypedJson, property } from './typed-json';

const EXAMPLE = '{"BindingType":"Field","BindingKey":"name"}';

/** Reads a content control's tag or a name's comment. Undefined when it is not meant as a binding. */
export function readJsonForm(text: string, format: Format, carrier: Carrier): Reading | undefined {
  if (!/Binding(Type|Key)/i.test(text) || !/[{}]/.test(text)) return undefined;
  const object = parseTypedJson(text);
  if (!object) return invalid(`The binding ${text.slice(0, 120)} is not valid JSON. It should look like ${EXAMPLE}.`);
  const name = property(object, 'BindingType');
  if (typeof name !== 'string') return invalid(`The binding has no BindingType. It should look like ${EXAMPLE}.`);
  const type = findType(format, carrier, name);
  if (!type) return unknownType(name, format, carrier, true);

  const given = (wanted: string): string | undefined => plainText(property(object, wanted));
  const values = Object.fromEntries(type.parameters.map((parameter) => [parameter.name, given(parameter.name)]));
  return readParameters(type, { ...values, key: given('BindingKey') || (type.olderKey && given(type.olderKey)) });
}

/** Compact, since a name's comment holds only 255 characters. */
export function writeJsonForm(type: BindingType, binding: Binding): string {
  const options = type.parameters.flatMap(({ name }) => (binding.options[name] ? [[name, binding.options[name]]] : []));
  return JSON.stringify({ BindingType: type.name, BindingKey: binding.key, ...Object.fromEntries(options) });
}
