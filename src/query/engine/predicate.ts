import { comparatorFor, sameValue } from '../../schema/compare.js';
import { propertyAt } from '../../schema/paths.js';
import type { Property, Row } from '../../schema/types.js';
import { isQuantifier } from '../filters.js';
import type { Condition, Filter } from '../types.js';
import type { Tables } from './tables.js';

export type Predicate = (row: Row, position: number) => boolean;

function valueTest({ op, value: wanted }: Condition, property: Property, locale?: string): (value: unknown) => boolean {
  const compare = comparatorFor(property, locale);
  const bounds = wanted as unknown[];
  const lower = String(wanted).toLowerCase();
  switch (op) {
    case 'eq':
      return (value) => sameValue(property, value, wanted);
    case 'ne':
      return (value) => !sameValue(property, value, wanted);
    case 'lt':
      return (value) => value !== null && compare(value, wanted) < 0;
    case 'le':
      return (value) => value !== null && compare(value, wanted) <= 0;
    case 'gt':
      return (value) => value !== null && compare(value, wanted) > 0;
    case 'ge':
      return (value) => value !== null && compare(value, wanted) >= 0;
    case 'between':
      return (value) => value !== null && compare(value, bounds[0]) >= 0 && compare(value, bounds[1]) <= 0;
    case 'in': {
      if (['datetime', 'time', 'duration'].includes(property.type))
        return (value) => bounds.some((each) => sameValue(property, value, each));
      const set = new Set(bounds);
      return (value) => set.has(value);
    }
    case 'contains':
      return (value) => value !== null && String(value).toLowerCase().includes(lower);
    case 'startsWith':
      return (value) => value !== null && String(value).toLowerCase().startsWith(lower);
    case 'endsWith':
      return (value) => value !== null && String(value).toLowerCase().endsWith(lower);
    case 'isEmpty':
      return (value) => value === null || value === '';
  }
}

/** Compiles a resolved filter into a test of one row. */
export function compilePredicate(tables: Tables, entity: string, filter: Filter, locale?: string): Predicate {
  const compile = (node: Filter): Predicate => compilePredicate(tables, entity, node, locale);
  if ('not' in filter) {
    const inner = compile(filter.not);
    return (row, position) => !inner(row, position);
  }
  if (!('op' in filter)) {
    const parts = ('and' in filter ? filter.and : filter.or).map(compile);
    const decisive = 'or' in filter;
    return (row, position) => {
      for (const part of parts) if (part(row, position) === decisive) return decisive;
      return !decisive;
    };
  }
  const property = propertyAt(tables.schema, entity, filter.path);
  const read = tables.accessor(entity, filter.path);
  if (isQuantifier(filter)) {
    const inner = filter.filter ? compilePredicate(tables, property.entity!, filter.filter, locale) : () => true;
    return (row, position) => ((read(row, position) ?? []) as Row[])[filter.op === 'any' ? 'some' : 'every'](inner);
  }
  const test = valueTest(filter, property, locale);
  return (row, position) => test(read(row, position));
}
