// Hasura has no "group by". `distinct_on` finds the groups, and one aggregate field for each totals them.
import type { AdapterContext, AdapterGroupQuery } from '../../../src/data/contract.js';
import { allOf, isAlways, matching } from '../../../src/query/filters.js';
import type { Group } from '../../../src/query/types.js';
import { pick } from '../../../src/schema/keys.js';
import { readPath } from '../../../src/schema/paths.js';
import type { Row } from '../../../src/schema/types.js';
import { filterArgument } from '../filter.js';
import { listed } from '../listing.js';
import type { Service, Table } from '../model.js';
import { Operation, within } from '../operation.js';
import { malformed, sortArgument } from '../read.js';
import { pickField, pickValue, type Field } from '../types.js';

const GROUPS_PER_REQUEST = 50;
/** Each group costs the database a query. Past this many, reading the rows is cheaper. */
const MAX_GROUPS = 1000;

async function distinctValues(
  service: Service,
  table: Table,
  query: AdapterGroupQuery,
  context: AdapterContext,
): Promise<Row[] | undefined> {
  const list = table.list!;
  const paths = query.groupBy.map(({ path }) => path);
  const argument = pickField(list.field.args, 'distinct_on');
  const names = paths.map((path) => argument && pickValue(argument.type, path));
  if (!argument || !names.every(Boolean)) return undefined;
  const args = {
    ...filterArgument(service.dialect, context.schema, table, query.filter),
    ...sortArgument(service, table, query.groupBy),
    [argument.name]: names,
  };
  const wanted = Math.min(query.limit ?? Infinity, MAX_GROUPS + 1);
  const found: Row[] = [];
  // A role's row limit caps this list too.
  while (found.length < wanted) {
    const operation = new Operation();
    const call = operation.call(list.field, {
      ...args,
      offset: query.offset + found.length,
      limit: wanted - found.length,
    });
    const data = await service.client.read(operation.request('query', `page: ${call} { ${paths.join(' ')} }`), context);
    const page = listed(list, data.page);
    if (!page) throw malformed(service, list.field);
    if (!page.length) break;
    found.push(...page.map((row) => pick(row, paths)));
  }
  return found.length > MAX_GROUPS ? undefined : found;
}

async function totalsOf(
  service: Service,
  table: Table,
  field: Field,
  { filter, groupBy, aggregates }: AdapterGroupQuery,
  keys: readonly Row[],
  context: AdapterContext,
): Promise<Group[]> {
  const operation = new Operation();
  const selection = ['count', ...aggregates.map(({ op, path }) => within([op], path))].join(' ');
  const calls = keys.map((key, index) => {
    const own = allOf([filter, matching(key)]);
    const args = filterArgument(service.dialect, context.schema, table, isAlways(own) ? undefined : own);
    return `g${index}: ${operation.call(field, args)} { aggregate { ${selection} } }`;
  });
  const data = await service.client.read(operation.request('query', calls.join(' ')), context);
  return keys.map((key, index) => ({
    values: groupBy.map(({ path }) => key[path]),
    count: Number(readPath(data, `g${index}.aggregate.count`)),
    aggregates: aggregates.map(({ op, path }) => readPath(data, `g${index}.aggregate.${op}.${path}`)),
  }));
}

export async function readGroups(
  service: Service,
  table: Table,
  query: AdapterGroupQuery,
  context: AdapterContext,
): Promise<Group[] | undefined> {
  const field = service.dialect.aggregateField!(table, service.types)!;
  const kinds = field.type.fields.get('aggregate')?.type.fields;
  if (!query.aggregates.every(({ op, path }) => kinds?.get(op)?.type.fields.has(path))) return undefined;
  const keys = query.groupBy.length ? await distinctValues(service, table, query, context) : [{}];
  if (!keys) return undefined;
  const groups: Group[] = [];
  for (let start = 0; start < keys.length; start += GROUPS_PER_REQUEST)
    groups.push(
      ...(await totalsOf(service, table, field, query, keys.slice(start, start + GROUPS_PER_REQUEST), context)),
    );
  return groups;
}
