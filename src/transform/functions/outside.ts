import type { Json } from '../../diagnostics/json';
import { identityOf, toJson } from '../runtime/deep';
import { Failure, type Run } from '../runtime/run';
import type { Value } from '../runtime/values';
import { example, takes, type FunctionRecord } from './record';

function ask(run: Run, label: string, payload: Value, call: ((payload: Json) => Promise<Json>) | undefined): Value {
  if (!call)
    throw new Failure('call-failed', `${label} cannot be reached from here. Generate on a server that has it.`);
  const json = toJson(payload, run);
  return run.world.ask(label + identityOf(json, run), label, () => call(json));
}

export const OUTSIDE_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'service',
    parameters: [takes('name', 'string'), takes('operation', 'string'), takes('payload', [], { optional: true })],
    help: 'The answer of a connected service. Equal calls in one transform are made once.',
    examples: [
      example("service('Crm', 'GetCustomer', {id: `7`}).name", 'Contoso', undefined, {
        service: () => Promise.resolve({ name: 'Contoso' }),
      }),
    ],
    body({ run }, name: string, operation: string, payload: Value = null) {
      const { service } = run.options;
      const label = `The service ${JSON.stringify(name)} (${JSON.stringify(operation)})`;
      return ask(run, label, payload, service && ((json) => service(name, operation, json)));
    },
  },
  {
    name: 'template',
    parameters: [takes('id', 'string'), takes('stage', ['string', 'null']), takes('data')],
    help: 'Another template, filled with data, as base64 for a binding that inserts documents. The stage may be null or empty.',
    examples: [
      example("template('terms', `null`, {country: 'DK'})", 'UEsDBA…', undefined, {
        template: () => Promise.resolve('UEsDBA…'),
      }),
    ],
    body({ run }, id: string, stage: string | null, data: Value) {
      const { template } = run.options;
      const label = `The template ${JSON.stringify(id)}${stage ? ` (${JSON.stringify(stage)})` : ''}`;
      return ask(run, label, data, template && ((json) => template(id, stage || null, json)));
    },
  },
];
