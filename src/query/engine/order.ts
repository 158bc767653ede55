import { comparatorFor } from '../../schema/compare.js';
import { propertyAt } from '../../schema/paths.js';
import type { Filter, ResolvedSort } from '../types.js';
import { compilePredicate } from './predicate.js';
import type { Tables } from './tables.js';

export interface OrderRequest {
  readonly filter?: Filter;
  readonly sort: readonly ResolvedSort[];
  readonly locale?: string;
}

/** The positions of the matching rows, in order. Rows that tie keep the order of the table. */
export function orderRows(tables: Tables, entity: string, { filter, sort, locale }: OrderRequest): number[] {
  const rows = tables.rows(entity);
  const matches = filter && compilePredicate(tables, entity, filter, locale);
  const positions: number[] = [];
  rows.forEach((row, position) => {
    if (row && (!matches || matches(row, position))) positions.push(position);
  });
  const terms = sort.map(({ path, direction }) => ({
    read: tables.accessor(entity, path),
    compare: comparatorFor(propertyAt(tables.schema, entity, path), locale),
    sign: direction === 'desc' ? -1 : 1,
  }));
  return positions.sort((a, b) => {
    for (const { read, compare, sign } of terms) {
      const order = compare(read(rows[a]!, a), read(rows[b]!, b));
      if (order) return sign * order;
    }
    return 0;
  });
}
