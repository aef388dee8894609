import { describeValue, isObject, type Json } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { writeSteps } from '../key-path';
import type { ModelName } from './models';
import { VALIDATORS } from './validators.generated';

/** The part of ajv's verbose error that a message needs. Each schema's `title` says in words what it takes. */
interface SchemaError {
  readonly keyword: string;
  readonly instancePath: string;
  readonly params: { readonly missingProperty?: string; readonly additionalProperty?: string };
  readonly parentSchema: { readonly title?: string; readonly properties?: object };
  readonly data: unknown;
}

type Validator = ((value: unknown) => boolean) & { errors?: readonly SchemaError[] | null };

const MOST_FAULTS = 5;

function causeOf({ keyword, instancePath, params, parentSchema, data }: SchemaError, key: string): string {
  const steps = instancePath.split('/').slice(1);
  const where = writeSteps(steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step))) || `"${key}"`;
  const unknown = params.additionalProperty;
  if (unknown !== undefined)
    return `${where} has "${unknown}", which means nothing here.${didYouMean(nearest(unknown, Object.keys(parentSchema.properties ?? {})))}`;
  if (keyword !== 'required') return `${where} is ${describeValue(data)}, not ${parentSchema.title}.`;
  const wanted = params.missingProperty ?? '';
  const near = isObject(data) ? nearest(wanted, Object.keys(data)) : undefined;
  return `${where} has no "${wanted}".${near ? ` Rename "${near}" to it.` : ''}`;
}

/** What keeps a value from being that model, in an author's words. `key` names the value itself. */
export function modelFaults(name: ModelName, value: Json, key: string): string[] {
  const validate = VALIDATORS[name] as Validator;
  if (validate(value)) return [];
  return [...new Set((validate.errors ?? []).slice(0, MOST_FAULTS).map((error) => causeOf(error, key)))];
}
