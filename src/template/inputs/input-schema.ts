import schemas from '../../bindings/models/schemas.json';
import type { Json, JsonObject } from '../../diagnostics/json';
import type { InputField } from './input-fields';
import type { JsonType } from './sample-shape';

/** An object must be there if a key of it must. A list may be left out whatever its items need. */
export const isRequired = ({ required, isList, fields }: InputField): boolean =>
  required === true || (!isList && fields.some(isRequired));

function membersOf({ fields }: InputField): JsonObject {
  const required = fields.filter(isRequired).map(({ path }) => path.at(-1)!);
  const properties = Object.fromEntries(fields.map((field) => [field.path.at(-1)!, schemaOf(field)]));
  return required.length > 0 ? { properties, required } : { properties };
}

/** Where the samples say nothing, only a binding's model or the keys that are read from the value limit it. */
function valueSchema(field: InputField, sampled: readonly JsonType[], isItem: boolean): JsonObject {
  const { model, fields } = field;
  if (sampled.length === 0 && model && !isItem && fields.every(({ model: inner }) => !inner)) {
    const { title: _title, ...schema } = schemas[model];
    if ('type' in schema) return schema;
  }
  const types = [...sampled];
  if (types.length === 0 && field.isList && !isItem) types.push('array');
  if (types.length === 0 && fields.length > 0) types.push('object');
  const schema: Record<string, Json> = {};
  if (types.length > 0) schema.type = [...types, 'null'];
  if (types.includes('object') && fields.length > 0) Object.assign(schema, membersOf(field));
  if (types.includes('array') && !isItem) schema.items = valueSchema(field, field.itemTypes, true);
  return schema;
}

function schemaOf(field: InputField): JsonObject {
  const schema: Record<string, Json> = { ...valueSchema(field, field.types, false) };
  if (field.label) schema.title = field.label;
  if (field.help) schema.description = field.help;
  if (isRequired(field) && Array.isArray(schema.type)) schema.type = schema.type.filter((type) => type !== 'null');
  return schema;
}

/** The JSON Schema of the data to send. A key may be null or left out unless the author requires it. */
export function inputSchema(root: InputField): JsonObject {
  const $schema = 'http://json-schema.org/draft-07/schema#';
  if (root.isList) return { $schema, type: 'array', items: valueSchema(root, root.itemTypes, true) };
  return { $schema, type: 'object', ...membersOf(root) };
}
