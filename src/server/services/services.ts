import type { Json } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { ApiError } from '../api-error';
import type { Settings } from '../settings';
import { now, type Database, type Tables } from '../store/tables';
import { ServiceCaller } from './caller';
import type { Auth, Operation } from './definition';
import { Vault } from './vault';

export type StoredService = Tables['services'];

export const operationsOf = ({ operations }: StoredService): Operation[] => JSON.parse(operations) as Operation[];

const ownerOf = (organisation: string, name: string): string => JSON.stringify([organisation, name]);

function checkOperations(
  operations: readonly Operation[],
  auth: Auth | undefined,
  before: StoredService | undefined,
): void {
  const refuse = (message: string): ApiError => new ApiError(422, 'invalid-request', message);
  const known = before?.auth && operationsOf(before).map(({ url }) => new URL(url).origin);
  for (const [index, { name, url }] of operations.entries()) {
    if (operations.findIndex((other) => other.name === name) < index)
      throw refuse(`Two operations are named "${name}".`);
    if (!URL.canParse(url)) throw refuse(`The address of "${name}" is not valid.`);
    const { origin, username, password } = new URL(url);
    if (username || password) throw refuse(`The address of "${name}" holds credentials. Give them in "auth".`);
    // Otherwise a change of address would hand the stored secret to whoever makes it.
    if (!auth && known && !known.includes(origin))
      throw refuse(`${origin} is new to this service, so send "auth" again.`);
  }
}

/** The services that `service()` calls. */
export class Services {
  private readonly vault: Vault;
  private readonly caller: ServiceCaller;

  constructor(
    private readonly database: Database,
    settings: Settings,
  ) {
    this.vault = new Vault(settings);
    this.caller = new ServiceCaller(settings.limits);
  }

  list(organisation: string): Promise<StoredService[]> {
    return this.database
      .selectFrom('services')
      .selectAll()
      .where('organisation', '=', organisation)
      .orderBy('name')
      .execute();
  }

  async find(organisation: string, name: string): Promise<StoredService> {
    const services = await this.list(organisation);
    const service = services.find((each) => each.name === name);
    if (service) return service;
    const near = nearest(
      name,
      services.map((each) => each.name),
    );
    throw new ApiError(404, 'not-found', `There is no service "${name}".${didYouMean(near)}`);
  }

  /** Without `auth`, a service keeps the credentials that it has. */
  async save(
    organisation: string,
    name: string,
    operations: readonly Operation[],
    auth?: Auth,
  ): Promise<StoredService> {
    const before = (await this.list(organisation)).find((each) => each.name === name);
    checkOperations(operations, auth, before);
    const locked =
      auth && auth.type !== 'none' ? this.vault.lock(JSON.stringify(auth), ownerOf(organisation, name)) : null;
    const values = {
      operations: JSON.stringify(operations),
      auth_type: auth?.type ?? before?.auth_type ?? 'none',
      auth: auth ? locked : (before?.auth ?? null),
      updated_at: now(),
    };
    await this.database
      .insertInto('services')
      .values({ organisation, name, ...values })
      .onConflict((conflict) => conflict.columns(['organisation', 'name']).doUpdateSet(values))
      .execute();
    return { organisation, name, ...values };
  }

  async remove(organisation: string, name: string): Promise<void> {
    await this.find(organisation, name);
    await this.database
      .deleteFrom('services')
      .where((row) => row.and({ organisation, name }))
      .execute();
  }

  async call(organisation: string, name: string, wanted: string, payload: Json): Promise<Json> {
    const service = await this.find(organisation, name);
    const operations = operationsOf(service);
    const operation = operations.find((each) => each.name === wanted);
    if (!operation) {
      const near = nearest(
        wanted,
        operations.map((each) => each.name),
      );
      throw new ApiError(404, 'not-found', `The service "${name}" has no operation "${wanted}".${didYouMean(near)}`);
    }
    const auth: Auth = service.auth
      ? JSON.parse(this.vault.unlock(service.auth, ownerOf(organisation, name)))
      : { type: 'none' };
    try {
      return await this.caller.call(operation, auth, service.auth ?? '', payload);
    } catch (error) {
      throw new ApiError(502, 'call-failed', `The call failed: ${(error as Error).message.replace(/\.$/, '')}.`);
    }
  }
}
