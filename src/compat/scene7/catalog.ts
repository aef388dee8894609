import type { Point } from '../design/model';
import { Command, IGNORED_COMMANDS, VIEW_COMMANDS } from './commands';
import { readModifiers, refusal, type ImageRequest, type Modifier } from './request';
import { definitionsOf, isDefinition, substitute, type Value, type Variables } from './variables';

export interface CatalogRecord {
  /** `catalog::Modifier`. */
  readonly modifier: string;
  readonly anchor?: Point;
  readonly isPublic: boolean;
  /** Absent for a record that is only a template. A picture that is made from a slide takes the variables as its data. */
  readonly picture?: (variables: Variables) => Promise<Uint8Array>;
}

export type FindRecord = (catalog: string, id: string) => Promise<CatalogRecord | undefined>;

export interface NamedRecord extends CatalogRecord {
  readonly name: string;
}

/** What the caller may not have, or what is not there. */
export class Unavailable extends Error {
  constructor(
    readonly reason: 'private' | 'missing',
    message: string,
  ) {
    super(message);
  }
}

export const needsKey = (what: string): Unavailable =>
  new Unavailable('private', `${what} Sign the address, or send an API key.`);

/** Where a request stands. */
export interface RequestContext {
  /** For a name without one. */
  readonly catalog?: string;
  readonly variables: Variables;
  readonly trusted: boolean;
  readonly depth: number;
}

/** A request, with the commands of its record before its own. */
export interface Expansion {
  readonly catalog: string;
  readonly lists: readonly (readonly Command[])[];
  readonly variables: Variables;
  /** Its picture is layer 0's, unless a command gives another. */
  readonly record?: NamedRecord;
}

const OPEN_COMMANDS = ['template', 'req', ...VIEW_COMMANDS, ...IGNORED_COMMANDS];
const isTemplate = ({ name }: Modifier): boolean => name.toLowerCase() === 'template';

/** An untrusted name finds only public records, and does not learn whether there are others. */
export async function lookUp(find: FindRecord, { text, trusted }: Value, main: string): Promise<NamedRecord> {
  const name = text.includes('/') ? text : `${main}/${text}`;
  const [catalog = '', ...id] = name.split('/');
  const record = await find(catalog, id.join('/'));
  if (!trusted && !record?.isPublic) throw needsKey(`There is no public record "${name}".`);
  if (!record) throw new Unavailable('missing', `There is no record "${name}".`);
  return { ...record, name };
}

export async function expand(
  { object: path, modifiers }: ImageRequest,
  around: RequestContext,
  find: FindRecord,
): Promise<Expansion> {
  const { trusted } = around;
  const closed =
    !trusted && modifiers.find((each) => !isDefinition(each) && !OPEN_COMMANDS.includes(each.name.toLowerCase()));
  if (closed) throw needsKey(`A public address cannot have the command ${closed.name}=.`);

  const object = substitute({ text: path, trusted }, around.variables);
  // Alone in the path of the outermost request, a name is that of a catalog.
  const catalog = (object.text.includes('/') ? undefined : around.catalog) ?? object.text.split('/')[0]!;
  const hasObject = object.text.includes('/') || (!!around.catalog && !!object.text);
  const own = definitionsOf(modifiers, trusted, around.variables);
  const ownObject: Variables = new Map(hasObject ? [['object', { ...object, name: 'object' }]] : []);
  const given: Variables = new Map([...around.variables, ...ownObject, ...own]);

  const template = modifiers.findLast(isTemplate);
  const name = template ? new Command(template, trusted, given).value : object;
  const record = template || hasObject || !object.trusted ? await lookUp(find, name, catalog) : undefined;
  const stored = readModifiers(record?.modifier ?? '');
  if (stored.some(isTemplate))
    throw refusal(record!.name, 'In a record, template= may stand only in a nested request.');
  const variables: Variables = new Map([...definitionsOf(stored, true), ...given]);
  // In a nested request's own commands, $object$ is still the object of the request around it.
  const inherited: Variables = new Map([...variables, ...around.variables, ...own]);
  const commands = (list: readonly Modifier[], isTrusted: boolean, known: Variables): Command[] =>
    list.filter((each) => !isDefinition(each) && !isTemplate(each)).map((each) => new Command(each, isTrusted, known));
  return {
    catalog,
    record,
    variables,
    lists: [commands(stored, true, variables), commands(modifiers, trusted, inherited)],
  };
}
