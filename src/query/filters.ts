import type { Condition, Filter, Quantifier } from './types.js';

export const ALWAYS: Filter = { and: [] };
export const NEVER: Filter = { or: [] };

export function isAlways(filter: Filter): boolean {
  return 'and' in filter && !filter.and.length;
}

export function isNever(filter: Filter): boolean {
  return 'or' in filter && !filter.or.length;
}

export function isQuantifier(filter: Filter): filter is Quantifier {
  return 'op' in filter && (filter.op === 'any' || filter.op === 'all');
}

export function isTextOperator(op: string): boolean {
  return op === 'contains' || op === 'startsWith' || op === 'endsWith';
}

/** Joins filters with `and`, without needless nesting. */
export function allOf(filters: readonly (Filter | undefined)[]): Filter {
  const and = filters.flatMap((filter) => (!filter ? [] : 'and' in filter ? filter.and : [filter]));
  return and.some(isNever) ? NEVER : and.length === 1 ? and[0]! : { and };
}

/** Joins filters with `or`, without needless nesting. */
export function anyOf(filters: readonly Filter[]): Filter {
  const or = filters.flatMap((filter) => ('or' in filter ? filter.or : [filter]));
  return or.some(isAlways) ? ALWAYS : or.length === 1 ? or[0]! : { or };
}

export function negate(filter: Filter): Filter {
  return isAlways(filter) ? NEVER : isNever(filter) ? ALWAYS : 'not' in filter ? filter.not : { not: filter };
}

/** The filter for rows that have all of these values. */
export function matching(values: Readonly<Record<string, unknown>>): Filter {
  return allOf(Object.entries(values).map(([path, value]) => ({ path, op: 'eq', value })));
}

/** The tests at a filter's leaves, without entering quantifiers. */
export function leavesOf(filter: Filter | undefined): (Condition | Quantifier)[] {
  if (!filter) return [];
  if ('op' in filter) return [filter];
  return 'not' in filter ? leavesOf(filter.not) : ('and' in filter ? filter.and : filter.or).flatMap(leavesOf);
}
