import { isObject, type Json } from '../../diagnostics/json';
import type { Limits } from '../../diagnostics/limits';
import { allowedByEnvironment } from '../../node/address-guard';
import { guardedRequest, type Answer, type OutgoingRequest } from '../../node/guarded-request';
import { BoundedCache } from '../workers/bounded-cache';
import type { Auth, OAuth, Operation } from './definition';

interface Token {
  readonly value: string;
  readonly until: number;
}

const MOST_TOKENS = 1000;
const USUAL_TOKEN_SECONDS = 300;
/** The share of its life for which a token is used. */
const TOKEN_USE = 0.9;

const succeeded = ({ status }: Answer): boolean => status >= 200 && status < 300;

/** The parser's own message would quote the answer, which may hold a token. */
function parse(text: string, source: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    throw new Error(`${source} is not JSON`);
  }
}

function requestFor({ method, url }: Operation, payload: Json): OutgoingRequest {
  if (method === 'POST')
    return { url, method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(payload) };
  if (payload !== null && !isObject(payload)) throw new Error('the payload of a GET operation must be an object');
  const address = new URL(url);
  for (const [name, given] of Object.entries(payload ?? {})) {
    // What the service's manager wrote into the address is not the caller's to override.
    if (new URL(url).searchParams.has(name)) throw new Error(`the operation sets "${name}" itself`);
    for (const value of Array.isArray(given) ? given : [given])
      if (value !== null) address.searchParams.append(name, typeof value === 'string' ? value : JSON.stringify(value));
  }
  return { url: address.href };
}

function readAnswer({ headers, body }: Answer, { response_type }: Operation): Json {
  const [type = '', ...parameters] = (headers['content-type'] ?? '').toLowerCase().split(/\s*;\s*/);
  const stated = /[/+]json$/.test(type) ? 'json' : /^text\/|^application\/(.*\+)?xml$/.test(type) ? 'text' : 'base64';
  const form = type === '' || type === '*/*' ? response_type : stated;
  if (form === 'base64') return body.toString('base64');
  const charset = /charset="?([\w-]+)/.exec(parameters.join())?.[1];
  const text = new TextDecoder(charset).decode(body);
  return form === 'text' ? text : text.trim() ? parse(text, 'its answer') : null;
}

/** Makes the requests of connected services. A rejection's message is a cause, and holds no secret. */
export class ServiceCaller {
  private readonly tokens = new BoundedCache<Promise<Token>>(MOST_TOKENS);

  constructor(private readonly limits: Limits) {}

  /** `grant` names these credentials, and changes when they do. */
  async call(operation: Operation, auth: Auth, grant: string, payload: Json): Promise<Json> {
    const request = requestFor(operation, payload);
    const attempt = async (): Promise<Answer> =>
      this.send({ ...request, headers: { ...request.headers, ...(await this.credentials(auth, grant)) } });
    let answer = await attempt();
    if (answer.status === 401 && 'token_url' in auth) {
      this.tokens.delete(grant);
      answer = await attempt();
    }
    if (!succeeded(answer)) throw new Error(`it answered ${answer.status}`);
    return readAnswer(answer, operation);
  }

  private send(request: OutgoingRequest): Promise<Answer> {
    return guardedRequest(request, { allowHosts: allowedByEnvironment() }, this.limits);
  }

  private async credentials(auth: Auth, grant: string): Promise<Record<string, string>> {
    if (auth.type === 'none') return {};
    if (auth.type === 'header') return { [auth.name]: auth.value };
    const kept = this.tokens.get(grant);
    let token = kept && (await kept.catch(() => undefined));
    if (!token || token.until < Date.now()) {
      const fresh = this.fetchToken(auth);
      this.tokens.set(grant, fresh, 1);
      token = await fresh;
    }
    return { authorization: `Bearer ${token.value}` };
  }

  /** RFC 6749, sections 4.3 and 4.4. */
  private async fetchToken(auth: OAuth): Promise<Token> {
    const {
      token_url,
      client_id,
      client_secret,
      token_header_prefix = 'Basic',
      scope,
      username = '',
      password = '',
    } = auth;
    const form = new URLSearchParams(
      auth.type === 'oauth2_password'
        ? { grant_type: 'password', username, password }
        : { grant_type: 'client_credentials' },
    );
    if (scope) form.set('scope', scope);
    const headers = {
      authorization: `${token_header_prefix} ${Buffer.from(`${client_id}:${client_secret}`).toString('base64')}`,
      'content-type': 'application/x-www-form-urlencoded',
      accept: 'application/json',
    };
    const answer = await this.send({ url: token_url, method: 'POST', headers, body: `${form}` });
    if (!succeeded(answer)) throw new Error(`its token server answered ${answer.status}`);
    const granted = parse(answer.body.toString(), "its token server's answer");
    if (!isObject(granted) || typeof granted.access_token !== 'string')
      throw new Error('its token server gave no token');
    const seconds = Number(granted.expires_in) || USUAL_TOKEN_SECONDS;
    return { value: granted.access_token, until: Date.now() + seconds * 1000 * TOKEN_USE };
  }
}
