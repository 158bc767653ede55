// Groups through the @graphile/pg-aggregates plugin.
import type { AdapterContext, AdapterGroupQuery } from '../../../src/data/contract.js';
import type { Aggregate, Group } from '../../../src/query/types.js';
import { readPath } from '../../../src/schema/paths.js';
import { filterArgument } from '../filter.js';
import { arrange } from '../groups.js';
import type { Service, Table } from '../model.js';
import { Operation, within } from '../operation.js';
import { malformed } from '../read.js';
import { isLeaf, pickValue } from '../types.js';
import { decode } from '../values.js';

function fieldOf({ op, path }: Aggregate): string[] {
  return [op === 'avg' ? 'average' : op, path];
}

/** The plugin gives 0 for a sum of nulls, so the count of different values has to tell the two apart. */
function valuesOf(totals: unknown, aggregates: readonly Aggregate[]): unknown[] {
  return aggregates.map((aggregate) => {
    const isEmpty = aggregate.op === 'sum' && Number(readPath(totals, `distinctCount.${aggregate.path}`)) === 0;
    return isEmpty ? null : readPath(totals, fieldOf(aggregate).join('.'));
  });
}

export async function readGroups(
  service: Service,
  table: Table,
  query: AdapterGroupQuery,
  context: AdapterContext,
): Promise<Group[] | undefined> {
  const { groupBy, aggregates } = query;
  const { field } = table.list!;
  const grouped = field.type.fields.get('groupedAggregates')!;
  const sums = aggregates.filter(({ op }) => op === 'sum').map(({ path }) => path);
  // There is no count of a group's rows, only of a column's different values; a key of one part serves.
  const counted = groupBy.length ? [...sums, table.key[0]!] : sums;
  const wanted = [...aggregates.map(fieldOf), ...counted.map((path) => ['distinctCount', path])];
  const columns = groupBy.map(({ path }) => table.columns.get(path));
  const names = columns.map(
    (column) => column && isLeaf(column.type) && pickValue(grouped.args.get('groupBy')!.type, column.name),
  );
  const offered = wanted.every(([kind, path]) => {
    const result = grouped.type.fields.get(kind!)?.type.fields.get(path!);
    return result && isLeaf(result.type);
  });
  if (!offered || !names.every(Boolean) || (groupBy.length && table.key.length > 1)) return undefined;

  const operation = new Operation();
  const call = operation.call(field, filterArgument(service.dialect, context.schema, table, query.filter));
  const selection = wanted.map(([kind, path]) => within([kind!], path!)).join(' ');
  const body = groupBy.length
    ? `groups: ${operation.call(grouped, { groupBy: names })} { keys ${selection} }`
    : `totalCount ${selection && within(['aggregates'], selection)}`;
  const { page } = await service.client.read(operation.request('query', `page: ${call} { ${body} }`), context);

  const result = readPath(page, groupBy.length ? 'groups' : 'totalCount');
  if (typeof result === 'number')
    return [{ values: [], count: result, aggregates: valuesOf(readPath(page, 'aggregates'), aggregates) }];
  if (!Array.isArray(result)) throw malformed(service, field);
  const groups = result.map((group: { keys: unknown[] }) => ({
    values: columns.map((column, index) => decode(column!.type, group.keys[index])),
    count: Number(readPath(group, `distinctCount.${table.key[0]}`)),
    aggregates: valuesOf(group, aggregates),
  }));
  return arrange(groups, table, query, context);
}
