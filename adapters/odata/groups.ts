import type { AdapterGroupQuery } from '../../src/data/contract.js';
import { MAX_PAGES_FOLLOWED } from '../../src/data/read-pages.js';
import type { Group } from '../../src/query/types.js';
import { DataError } from '../../src/schema/data-error.js';
import { propertyAt, readPath } from '../../src/schema/paths.js';
import type { Row } from '../../src/schema/types.js';
import { queryString } from '../http/query-string.js';
import { collectionAddress } from './addresses.js';
import { locate, translateFilter, translateSearch, translateSort } from './filter.js';
import { getList } from './get.js';
import type { Service } from './service.js';
import { decodeValue } from './values.js';

function transformations(service: Service, entity: string, query: AdapterGroupQuery, filter?: string): string {
  const address = ({ path }: { path: string }): string => locate(service, entity, path).address;
  const measures = query.aggregates.flatMap((aggregate, index) => [
    `${address(aggregate)} with ${aggregate.op === 'avg' ? 'average' : aggregate.op} as gwValue${index}`,
    // Entity Framework's sum of no values is 0. Their maximum tells that from a true 0.
    ...(aggregate.op === 'sum' ? [`${address(aggregate)} with max as gwMax${index}`] : []),
  ]);
  const aggregate = `aggregate(${['$count as gwCount', ...measures].join()})`;
  const steps = [
    query.search && `search(${translateSearch(query.search)})`,
    filter && `filter(${filter})`,
    query.groupBy.length ? `groupby((${query.groupBy.map(address).join()}),${aggregate})` : aggregate,
  ];
  return steps.filter(Boolean).join('/');
}

function groupOf({ schema }: Service, entity: string, query: AdapterGroupQuery, row: Row): Group {
  if (row.gwCount == null)
    throw new DataError('unsupported', `The service ignored $apply, so it cannot group ${entity}.`);
  const decode = (path: string, value: unknown): unknown => decodeValue(propertyAt(schema, entity, path), value);
  return {
    values: query.groupBy.map(({ path }) => decode(path, readPath(row, path))),
    count: Number(row.gwCount),
    aggregates: query.aggregates.map(({ path }, index) =>
      row[`gwMax${index}`] === null ? null : decode(path, row[`gwValue${index}`]),
    ),
  };
}

/** Groups by `$apply`. They are paged by `$skip`, since a skip token is made of keys, which groups do not have. */
export async function readGroups(service: Service, entity: string, query: AdapterGroupQuery): Promise<Group[]> {
  const { text, ownerKey } = translateFilter(service, entity, query.filter);
  const groups: Group[] = [];
  for (let pages = 0; pages < MAX_PAGES_FOLLOWED; pages++) {
    const left = query.limit === undefined ? undefined : query.limit - groups.length;
    const urlFor = (top?: number): string =>
      collectionAddress(service, entity, ownerKey) +
      queryString([
        ['$apply', transformations(service, entity, query, text)],
        ['$orderby', translateSort(service, entity, query.groupBy)],
        ['$top', top],
        ['$skip', query.offset + groups.length || undefined],
      ]);
    const { rows, next, cut } = await getList(service, entity, left, urlFor);
    for (const row of rows) groups.push(groupOf(service, entity, query, row));
    if (!rows.length || rows.length === left || (!next && !cut)) return groups;
  }
  throw new DataError(
    'limit',
    `One query may follow at most ${MAX_PAGES_FOLLOWED} pages. Ask for fewer groups at a time.`,
  );
}
