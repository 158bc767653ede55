import type { ReadOptions, Store } from '../data/store.js';
import type { Query, QueryResult } from '../query/types.js';
import { Pacer } from './pace.js';

const PAGE_SIZE = 2000;

/** A query's rows a page at a time, with a pause after each. The first page has the total, if the query asks for it. */
export async function* pagesOf(
  store: Store,
  entity: string,
  query: Query,
  options: ReadOptions,
): AsyncGenerator<QueryResult> {
  const pacer = new Pacer(options.signal);
  const start = query.offset ?? 0;
  const end = start + (query.limit ?? Infinity);
  for (let offset = start, cursor = query.cursor; ;) {
    const limit = Math.min(PAGE_SIZE, end - offset);
    const count = query.count && offset === start;
    const page = (await store.query(entity, { ...query, offset, limit, cursor, count }, options)) as QueryResult;
    yield page;
    [offset, cursor] = [offset + limit, page.next];
    if (page.rows.length < limit || offset >= end) return;
    await pacer.pause();
  }
}
