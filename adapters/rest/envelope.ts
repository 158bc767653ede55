import { foldName } from '../../src/schema/labels.js';
import { isRow } from '../../src/schema/paths.js';
import type { Row } from '../../src/schema/types.js';
import type { Reply } from '../http/reply.js';

/** The members that commonly hold a page's rows. */
export const ROW_HOLDERS = ['items', 'data', 'content', 'results', 'value', 'records', 'rows'];
const TOTAL_HOLDERS = ['totalcount', 'totalelements', 'totalitems', 'total', 'count'];

/** The members with these names, in any letter case. */
function members(body: unknown, names: readonly string[]): unknown[] {
  const entries = isRow(body) ? Object.entries(body) : [];
  return names.flatMap((wanted) => entries.filter(([name]) => foldName(name) === wanted).map(([, value]) => value));
}

export function findRows(body: unknown, entity = ''): unknown[] | undefined {
  return [body, ...members(body, [...ROW_HOLDERS, foldName(entity)])].find(Array.isArray);
}

export function toCount(value: unknown): number | undefined {
  return /^\d+$/.test(String(value)) && !Array.isArray(value) ? Number(value) : undefined;
}

export function findTotal(body: unknown, headers: Headers): number | undefined {
  const inBody = [body, ...members(body, ['meta'])].flatMap((holder) => members(holder, TOTAL_HOLDERS));
  return [headers.get('x-total-count'), ...inBody].map(toCount).find((count) => count !== undefined);
}

/** The target of a `Link` header's relation, as an absolute address. */
export function linked({ headers, url }: Reply, relation: string): string | undefined {
  const links = [...(headers.get('link') ?? '').matchAll(/<([^>]*)>[^<]*?\brel="?([\w -]+)/g)];
  const target = links.find((link) => link[2]!.split(' ').includes(relation))?.[1];
  return target !== undefined && URL.canParse(target, url) ? new URL(target, url).href : undefined;
}

/** The address of the next page, from the `Link` header or the body. */
export function findNext(body: unknown, reply: Reply): string | undefined {
  const inBody = [body, ...members(body, ['links'])].flatMap((holder) => members(holder, ['next', 'nextlink']));
  const next = inBody.find((link): link is string => typeof link === 'string' && /[/?]/.test(link));
  return linked(reply, 'next') ?? (next && URL.canParse(next, reply.url) ? new URL(next, reply.url).href : undefined);
}

/** A record, bare or as the `data` of an envelope. */
export function findRow(body: unknown, key: readonly string[]): unknown {
  const holdsKey = (value: unknown): value is Row => isRow(value) && key.every((name) => name in value);
  return [body, ...members(body, ['data'])].find(holdsKey);
}

/** The body as JSON, or `undefined` when it is none. */
export function tryJson(reply: Reply): unknown {
  try {
    return reply.json();
  } catch {
    return undefined;
  }
}
