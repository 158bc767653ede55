import { DataError } from '../../src/schema/data-error.js';
import { addressOf } from './reply.js';

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Outgoing {
  readonly url: string;
  readonly init: RequestInit & { readonly headers: Headers };
  readonly read: boolean;
  /** The names of the headers that are meant for the service's origin alone. */
  readonly secrets: readonly string[];
}

interface Answer {
  readonly response: Response;
  /** The address that answered. */
  readonly url: string;
}

function refuse(url: string, why: string): never {
  throw new DataError('invalid-response', `${addressOf(url)} redirects ${why}. Use the service's final address.`);
}

function nextHop(from: Outgoing, status: number, location: string): Outgoing {
  const target = URL.canParse(location, from.url) ? new URL(location, from.url) : undefined;
  if (!target || !/^https?:$/.test(target.protocol)) refuse(from.url, 'to something that is not an http address');
  const leaves = target.origin !== new URL(from.url).origin;
  const headers = new Headers(from.init.headers);
  const init = { ...from.init, headers };
  if (status === 303) {
    Object.assign(init, { method: 'GET', body: undefined });
    headers.delete('content-type');
  } else if (!from.read && (leaves || status < 307)) {
    refuse(from.url, `a write to ${addressOf(target.href)}`);
  }
  if (leaves) {
    for (const name of [...from.secrets, 'authorization', 'cookie']) headers.delete(name);
    init.credentials = 'omit';
  }
  return { ...from, url: target.href, init, read: from.read || status === 303 };
}

/** A browser does not say where a redirect leads. It can only be told to stay on the page's own origin. */
async function followUnseen(send: typeof fetch, { url, init, read }: Outgoing): Promise<Answer> {
  if (!read) refuse(url, 'a write, which may not have been stored');
  const why = 'to an address that may not be its own, where its headers must not follow';
  if (new URL(url).origin !== globalThis.location?.origin) refuse(url, why);
  const response = await send(url, { ...init, mode: 'same-origin' }).catch(() => refuse(url, why));
  return { response, url: response.url || url };
}

/**
 * Fetches without the two dangers of following redirects blindly: `fetch` carries every header but `Authorization`
 * to another origin, and it turns a redirected POST into a GET, whose success would pass for the write's.
 */
export async function fetchGuarded(send: typeof fetch, first: Outgoing): Promise<Answer> {
  const guarded = !first.read || first.secrets.some((name) => name.toLowerCase() !== 'authorization');
  let outgoing = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const { url, init } = outgoing;
    const response = await send(url, guarded ? { ...init, redirect: 'manual' } : init);
    if (response.type === 'opaqueredirect') return followUnseen(send, outgoing);
    const location = REDIRECTS.includes(response.status) && response.headers.get('location');
    if (!location) return { response, url: response.url || url };
    void response.body?.cancel().catch(() => undefined);
    outgoing = nextHop(outgoing, response.status, location);
  }
  throw new DataError('limit', `${addressOf(first.url)} redirects more than ${MAX_REDIRECTS} times.`);
}
