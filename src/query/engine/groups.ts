import Big from 'big.js';
import { comparatorFor } from '../../schema/compare.js';
import { propertyAt } from '../../schema/paths.js';
import type { Property } from '../../schema/types.js';
import type { Aggregate, Group } from '../types.js';
import { orderRows, type OrderRequest } from './order.js';
import type { Tables } from './tables.js';

/** An aggregate of values. Sums are exact: they are added as decimals, whatever the type. */
export function aggregateValues(
  property: Property,
  op: Aggregate['op'],
  all: readonly unknown[],
  locale?: string,
): unknown {
  const values = all.filter((value) => value != null);
  if (!values.length) return null;
  if (op === 'min' || op === 'max') {
    const compare = comparatorFor(property, locale);
    const sign = op === 'min' ? 1 : -1;
    return values.reduce((best, value) => (sign * compare(value, best) < 0 ? value : best));
  }
  const sum = values.reduce<Big>((total, value) => total.plus(value as string), new Big(0));
  const result = op === 'sum' ? sum : sum.div(values.length);
  return property.type === 'decimal' || property.type === 'bigint' ? result.toFixed() : result.toNumber();
}

/** Groups the matching rows by the sort terms. */
export function groupRows(
  tables: Tables,
  entity: string,
  request: OrderRequest,
  aggregates: readonly Aggregate[],
): Group[] {
  const rows = tables.rows(entity);
  const readers = request.sort.map(({ path }) => tables.accessor(entity, path));
  const members = new Map<string, number[]>(request.sort.length ? [] : [['[]', []]]);
  for (const position of orderRows(tables, entity, request)) {
    const id = JSON.stringify(readers.map((read) => read(rows[position]!, position)));
    if (!members.get(id)?.push(position)) members.set(id, [position]);
  }
  return [...members].map(([id, positions]) => ({
    values: JSON.parse(id) as unknown[],
    count: positions.length,
    aggregates: aggregates.map(({ path, op }) => {
      const read = tables.accessor(entity, path);
      const values = positions.map((position) => read(rows[position]!, position));
      return aggregateValues(propertyAt(tables.schema, entity, path), op, values, request.locale);
    }),
  }));
}
