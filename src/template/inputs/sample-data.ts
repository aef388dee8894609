import type { Json } from '../../diagnostics/json';
import { type InputField, wordsOf } from './input-fields';
import { isColourName, MODEL_EXAMPLES } from './model-examples';

const ITEMS = 3;
const AMOUNT = /(amount|price|total|cost|count|quantity|qty|number|sum|value|revenue|budget|actual|rate|tax)s?$/i;

/** `number` counts the items of the list around it from 1, and is 0 outside any. */
function valueOf(field: InputField, number: number): Json {
  const { path, kind, model, fields, example, choices = field.known, types, itemTypes } = field;
  const name = path.at(-1) ?? '';
  if (choices?.length) return choices[Math.max(0, number - 1) % choices.length]!;
  if (example !== undefined) return example;
  const ofModel = model && model !== 'condition' ? MODEL_EXAMPLES[model] : undefined;
  if (ofModel !== undefined) return ofModel;
  if (kind === 'nested') return [];
  if (kind === 'group') return Object.fromEntries(fields.map((each) => [each.path.at(-1)!, sampleData(each, number)]));
  if (kind === 'percent') return (number || 1) / 10;
  if (kind === 'yes-no') return true;
  if (kind === 'picture') return MODEL_EXAMPLES.image!;
  if (kind === 'document') return null;

  const isUnknown = kind === 'text' && ![...types, ...itemTypes].includes('string');
  if (kind === 'date' || (isUnknown && /date$/i.test(name))) return `2026-01-0${number || 1}`;
  if (kind === 'number' || (isUnknown && AMOUNT.test(name))) return 100 * (number || 1);
  if (isColourName(name)) return MODEL_EXAMPLES.color!;
  if (field.isJoined) return `Item ${number || 1}`;
  const text = number ? `${wordsOf(name)} ${number}` : wordsOf(name);
  return model === 'html' ? `<p><b>${text.replace(/[<&]/g, '')}</b></p>` : text;
}

/** Made-up data that has every key that a template reads, and shows everything that a condition could hide. */
export function sampleData(field: InputField, number = 0): Json {
  return field.isList ? Array.from({ length: ITEMS }, (_, index) => valueOf(field, index + 1)) : valueOf(field, number);
}
