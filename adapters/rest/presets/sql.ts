import type { Condition } from '../../../src/query/types.js';

/** The pattern for SQL's LIKE that finds a text operator's value literally. */
export function likePattern({ op, value }: Condition): string {
  const literal = String(value).replace(/[\\%_]/g, '\\$&');
  return `${op === 'startsWith' ? '' : '%'}${literal}${op === 'endsWith' ? '' : '%'}`;
}

/** What SQL-backed services call the comparisons. */
export const COMPARISONS: Readonly<Partial<Record<Condition['op'], string>>> = {
  eq: 'eq',
  ne: 'neq',
  lt: 'lt',
  le: 'lte',
  gt: 'gt',
  ge: 'gte',
};
