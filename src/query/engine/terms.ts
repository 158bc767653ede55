import { propertyAt } from '../../schema/paths.js';
import type { Filter, ResolvedSort } from '../types.js';
import { orderingFor, type Ordering } from './ordering.js';
import type { Task } from './slices.js';
import type { Tables } from './tables.js';

/** Which rows are meant, and in what order. */
export interface OrderRequest {
  readonly entity: string;
  readonly filter?: Filter;
  readonly sort: readonly ResolvedSort[];
  readonly locale?: string;
}

/** A sort term, bound to a table. */
export interface Term extends Ordering {
  readonly read: (position: number) => unknown;
  readonly sign: 1 | -1;
}

export function* bindTerms(tables: Tables, { entity, sort, locale }: OrderRequest): Task<Term[]> {
  const rows = tables.rows(entity);
  const terms: Term[] = [];
  for (const { path, direction } of sort) {
    const read = yield* tables.accessor(entity, path);
    terms.push({
      ...orderingFor(propertyAt(tables.schema, entity, path), locale),
      read: (position) => read(rows[position]!, position),
      sign: direction === 'desc' ? -1 : 1,
    });
  }
  return terms;
}

/** The order of two rows. Those that tie on every term keep the order of the table. */
export function comparePositions(terms: readonly Term[]): (a: number, b: number) => number {
  return (a, b) => {
    for (const { read, compare, sign } of terms) {
      const order = compare(read(a), read(b));
      if (order) return sign * order;
    }
    return a - b;
  };
}
