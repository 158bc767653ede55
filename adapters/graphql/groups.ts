import type { AdapterContext, AdapterGroupQuery } from '../../src/data/contract.js';
import { memory } from '../../src/data/memory/memory.js';
import { createStore } from '../../src/data/store.js';
import { resolveSelection } from '../../src/query/selection.js';
import type { Group } from '../../src/query/types.js';
import { decodeValue } from '../../src/schema/coerce.js';
import { comparatorFor } from '../../src/schema/compare.js';
import { DataError } from '../../src/schema/data-error.js';
import { propertyAt, readPath } from '../../src/schema/paths.js';
import type { Service, Table } from './model.js';
import { readPage, readRows } from './read.js';

const MAX_ROWS_GROUPED = 20_000;

/** The groups that were asked for, from all of them in any order. */
export function arrange(groups: Group[], table: Table, query: AdapterGroupQuery, context: AdapterContext): Group[] {
  const { groupBy, offset, limit = Infinity } = query;
  const properties = groupBy.map(({ path }) => propertyAt(context.schema, table.type.name, path));
  const comparators = properties.map((property) => comparatorFor(property, context.locale));
  const compare = (a: Group, b: Group): number =>
    groupBy
      .map(({ direction }, i) => comparators[i]!(a.values[i], b.values[i]) * (direction === 'asc' ? 1 : -1))
      .find(Boolean) ?? 0;
  return groups
    .map((group) => ({ ...group, values: properties.map((property, i) => decodeValue(property, group.values[i])) }))
    .sort(compare)
    .slice(offset, offset + limit);
}

/** For groups that the service cannot work out itself: reads the values of every matching row, up to a limit. */
export async function groupAllRows(
  service: Service,
  table: Table,
  { filter, groupBy, aggregates, offset, limit }: AdapterGroupQuery,
  context: AdapterContext,
): Promise<Group[]> {
  const { schema, signal, locale } = context;
  const entity = table.type.name;
  const paths = [...new Set([...groupBy, ...aggregates].map(({ path }) => path))];
  const select = resolveSelection(schema, entity, paths);
  const { total = 0 } = await readPage(
    service,
    table,
    { filter, select, sort: [], offset: 0, limit: 0, count: true },
    context,
  );
  if (total > MAX_ROWS_GROUPED) {
    const message = `This service cannot group or total ${entity} by ${paths.join(' and ')}, and ${total} rows are too many to do that here. Filter them to at most ${MAX_ROWS_GROUPED}.`;
    throw new DataError('limit', message);
  }
  const columns = paths.map((path, index) => ({ name: `c${index}`, path, property: propertyAt(schema, entity, path) }));
  const rows = (await readRows(service, table, { filter, select }, context)).map((row, id) => ({
    id,
    ...Object.fromEntries(
      columns.map(({ name, path, property }) => [name, decodeValue(property, readPath(row, path))]),
    ),
  }));
  const properties = Object.fromEntries(columns.map(({ name, property }) => [name, property]));
  const store = createStore({ adapter: memory({ rows }), schema: { rows: { key: ['id'], properties } } });
  const renamed = <T extends { path: string }>(term: T): T => ({ ...term, path: `c${paths.indexOf(term.path)}` });
  const query = { groupBy: groupBy.map(renamed), aggregates: aggregates.map(renamed), offset, limit };
  return store.groups('rows', query, { signal, locale });
}
