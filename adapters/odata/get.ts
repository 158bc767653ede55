import { DataError } from '../../src/schema/data-error.js';
import { isRow } from '../../src/schema/paths.js';
import type { Row } from '../../src/schema/types.js';
import { errorFromReply } from '../http/errors.js';
import type { Reply } from '../http/reply.js';
import type { HttpRequest } from '../http/transport.js';
import { followable } from './addresses.js';
import type { Service } from './service.js';

/** IIS refuses a longer query by default, and others one not much longer. */
const LONGEST_QUERY = 2000;

export interface Listing {
  readonly rows: Row[];
  readonly total?: number;
  readonly next?: string;
  /** The rows end at a `$top` that was lowered to the service's limit. */
  readonly cut?: boolean;
  /** What relative links in the rows start from. */
  readonly base: string;
}

/** Control information, which OData 4.01 lets a service write without its prefix. */
export function control(body: Row, name: string, property = ''): unknown {
  return body[`${property}@odata.${name}`] ?? body[`${property}@${name}`];
}

/** What relative links in a reply start from: its context URL, or else the request's. */
export function baseOf(reply: Reply, body: Row): string {
  const context = control(body, 'context');
  return typeof context === 'string' && URL.canParse(context, reply.url) ? new URL(context, reply.url).href : reply.url;
}

export function bodyOf(reply: Reply): Row {
  const body = reply.json();
  if (isRow(body)) return body;
  throw reply.unexpected('a record');
}

/** Reads an address. A long query goes in a body where the service can take it there. */
export async function get({ transport, context }: Service, url: string, more: HttpRequest = {}): Promise<Reply> {
  // No version header is sent: it would cost a CORS preflight, which many public services fail.
  const request = { ...more, url };
  const [, path, query = ''] = /^([^?]*)\??(.*)$/s.exec(url)!;
  if (query.length > LONGEST_QUERY) {
    const headers = { ...request.headers, 'content-type': 'text/plain' };
    const posted = { ...request, method: 'POST', url: `${path}/$query`, headers, body: query, read: true };
    const reply = await transport.send(posted, context);
    if (reply.ok || reply.status === 401) return reply;
  }
  return transport.send(request, context);
}

/** The error for a refused read. The query is the adapter's work, so a 400 is no fault in the user's input. */
export function refusalOf(reply: Reply): DataError {
  const error = errorFromReply(reply);
  if (reply.status !== 400) return error;
  return new DataError('unsupported', `The service refused the query: ${error.message}`, { status: 400, cause: error });
}

export function listingOf(service: Service, reply: Reply): Listing {
  if (!reply.ok) throw refusalOf(reply);
  const body = bodyOf(reply);
  if (!Array.isArray(body.value) || !body.value.every(isRow)) throw reply.unexpected('a list of records in "value"');
  const [count, link, base] = [Number(control(body, 'count') ?? NaN), control(body, 'nextLink'), baseOf(reply, body)];
  return {
    rows: body.value,
    total: count >= 0 ? count : undefined,
    next: typeof link === 'string' ? followable(service, link, link.startsWith('?') ? reply.url : base) : undefined,
    base,
  };
}

/** Reads a list. ASP.NET Core refuses a `$top` above a limit that it tells only then, so that is remembered. */
export async function getList(
  service: Service,
  entity: string,
  limit: number | undefined,
  urlFor: (top: number | undefined) => string,
): Promise<Listing> {
  const { maxTop } = service.learned;
  const top = limit === undefined ? undefined : Math.min(limit, maxTop.get(entity) ?? Infinity);
  const reply = await get(service, urlFor(top));
  const allowed = Number(
    reply.status === 400 ? /limit of \D{1,6}?(?:u0027)?(\d+)\S* for Top/.exec(reply.text)?.[1] : NaN,
  );
  if (allowed > 0 && allowed < top!) {
    maxTop.set(entity, allowed);
    return getList(service, entity, limit, urlFor);
  }
  const listing = listingOf(service, reply);
  return { ...listing, cut: top !== limit && listing.rows.length === top };
}
