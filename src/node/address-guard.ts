import { lookup } from 'node:dns/promises';
import ipaddr from 'ipaddr.js';

export interface AddressGuard {
  /** Names, addresses and CIDR ranges that may be reached although they are not public; `*` allows all. */
  readonly allowHosts: readonly string[];
  /** Gives a name's addresses. Default: the system's resolver. */
  readonly resolve?: (name: string) => Promise<string[]>;
}

/** The setting `BINDERY_ALLOW_HOSTS`, a list with commas. */
export function allowedByEnvironment(): string[] {
  return (process.env.BINDERY_ALLOW_HOSTS ?? '').split(/[\s,]+/).filter(Boolean);
}

function isAllowed(address: string, host: string, allowHosts: readonly string[]): boolean {
  const parsed = ipaddr.process(address);
  if (parsed.range() === 'unicast') return true;
  return allowHosts.some((entry) => {
    if (entry === '*' || entry.toLowerCase() === host) return true;
    if (ipaddr.isValid(entry)) return ipaddr.process(entry).toString() === parsed.toString();
    const range = ipaddr.isValidCIDR(entry) ? ipaddr.parseCIDR(entry) : undefined;
    return range?.[0].kind() === parsed.kind() && parsed.match(range);
  });
}

async function resolveName(name: string): Promise<string[]> {
  return (await lookup(name, { all: true })).map(({ address }) => address);
}

/**
 * The addresses of a URL's host, all of them checked. Connect to these and no others: a name that is resolved again
 * may give another answer.
 */
export async function checkedAddresses(
  url: URL,
  { allowHosts, resolve = resolveName }: AddressGuard,
): Promise<string[]> {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const addresses = ipaddr.isValid(host) ? [host] : await resolve(host).catch((): string[] => []);
  if (addresses.length === 0) throw new Error(`the name ${host} was not found`);
  if (!addresses.every((address) => isAllowed(address, host, allowHosts))) {
    throw new Error(`${host} is not a public address. To allow it, add it to BINDERY_ALLOW_HOSTS`);
  }
  return addresses;
}
