import { isArray, isObject, type Json, type JsonObject } from '../../diagnostics/json';

const INDENT = '  ';

function objectType({ properties, required }: JsonObject, indent: string): string {
  const lines = Object.entries(isObject(properties) ? properties : {}).map(([name, schema]) => {
    const key = /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
    const mark = isArray(required) && required.includes(name) ? '' : '?';
    return `${key}${mark}: ${typeOfSchema(schema, indent + INDENT)};`;
  });
  // Data may have keys that the template does not read.
  return `{\n${[...lines, '[other: string]: unknown;'].map((line) => `${indent}${INDENT}${line}\n`).join('')}${indent}}`;
}

function typeOfSchema(schema: Json | undefined, indent: string): string {
  if (!isObject(schema) || schema.type === undefined) return 'unknown';
  const types = (isArray(schema.type) ? schema.type : [schema.type]).map((type) => {
    if (type === 'array') return `Array<${typeOfSchema(schema.items, indent)}>`;
    return type === 'object' ? objectType(schema, indent) : type === 'integer' ? 'number' : String(type);
  });
  return types.join(' | ');
}

/** An input schema as a TypeScript module. */
export const inputTypes = (schema: JsonObject): string => `export type TemplateData = ${typeOfSchema(schema, '')};\n`;
