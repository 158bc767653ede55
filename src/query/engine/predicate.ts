import { propertyAt } from '../../schema/paths.js';
import type { Property, Row } from '../../schema/types.js';
import { isQuantifier } from '../filters.js';
import type { Condition, Filter } from '../types.js';
import { hasGaps } from './given-rows.js';
import { compareWith, hasManySpellings, orderingFor } from './ordering.js';
import { inChunks, sequence, type Task } from './slices.js';
import type { Tables } from './tables.js';

type Predicate = (row: Row, position: number) => boolean;
type ValueTest = (value: unknown) => boolean;

/**
 * Text in which a pattern that ignores case finds just what lower-casing would, without a copy of every value.
 * Only two characters outside ASCII lower-case into it: the Kelvin sign to "k", and "İ" to "i" with a dot after it.
 */
const SHORT_ASCII = /^[ -~]{1,200}$/;

function textTest(op: 'contains' | 'startsWith' | 'endsWith', text: string): ValueTest {
  const lower = text.toLowerCase();
  if (!SHORT_ASCII.test(lower)) {
    const method = op === 'contains' ? 'includes' : op;
    return (value) => value !== null && String(value).toLowerCase()[method](lower);
  }
  const literal = lower.replace(/[^a-z\d]/g, '\\$&').replaceAll('k', '[k\u212a]');
  const source = op === 'endsWith' ? `${literal}$` : literal.replace(/i$/, '[i\u0130]');
  const pattern = new RegExp(op === 'startsWith' ? `^${source}` : source, 'i');
  return (value) => value !== null && pattern.test(typeof value === 'string' ? value : String(value));
}

function equalsAny(wanted: readonly unknown[], property: Property): ValueTest {
  if (hasManySpellings(property)) {
    const ordering = orderingFor(property);
    const orders = wanted.map((each) => compareWith(ordering, each));
    return (value) => orders.some((order) => order(value) === 0);
  }
  const [only] = wanted;
  const set = new Set(wanted);
  return wanted.length === 1 ? (value) => value === only : (value) => set.has(value);
}

function valueTest({ op, value: wanted }: Condition, property: Property, locale?: string): ValueTest {
  const bound = (limit: unknown, accepts: (order: number) => boolean): ValueTest => {
    const order = compareWith(orderingFor(property, locale), limit);
    return (value) => value !== null && accepts(order(value));
  };
  switch (op) {
    case 'eq':
      return equalsAny([wanted], property);
    case 'ne': {
      const equals = equalsAny([wanted], property);
      return (value) => !equals(value);
    }
    case 'in':
      return equalsAny(wanted as unknown[], property);
    case 'lt':
      return bound(wanted, (order) => order < 0);
    case 'le':
      return bound(wanted, (order) => order <= 0);
    case 'gt':
      return bound(wanted, (order) => order > 0);
    case 'ge':
      return bound(wanted, (order) => order >= 0);
    case 'between': {
      const [low, high] = wanted as unknown[];
      const [above, below] = [bound(low, (order) => order >= 0), bound(high, (order) => order <= 0)];
      return (value) => above(value) && below(value);
    }
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      return textTest(op, String(wanted));
    case 'isEmpty':
      return (value) => value === null || value === '';
  }
}

/** Compiles a resolved filter into a test of one row. */
function* compile(tables: Tables, entity: string, filter: Filter, locale?: string): Task<Predicate> {
  if ('not' in filter) {
    const inner = yield* compile(tables, entity, filter.not, locale);
    return (row, position) => !inner(row, position);
  }
  if (!('op' in filter)) {
    const parts: Predicate[] = [];
    for (const part of 'and' in filter ? filter.and : filter.or)
      parts.push(yield* compile(tables, entity, part, locale));
    const decisive = 'or' in filter;
    return (row, position) => {
      for (const part of parts) if (part(row, position) === decisive) return decisive;
      return !decisive;
    };
  }
  const property = propertyAt(tables.schema, entity, filter.path);
  const read = yield* tables.accessor(entity, filter.path);
  if (isQuantifier(filter)) {
    const inner = filter.filter ? yield* compile(tables, property.entity!, filter.filter, locale) : () => true;
    return (row, position) => ((read(row, position) ?? []) as Row[])[filter.op === 'any' ? 'some' : 'every'](inner);
  }
  const test = valueTest(filter, property, locale);
  return (row, position) => test(read(row, position));
}

/** The positions of the rows that pass a resolved filter, ascending. */
export function* matchRows(tables: Tables, entity: string, filter?: Filter, locale?: string): Task<Uint32Array> {
  const rows = tables.rows(entity);
  if (!filter && !hasGaps(rows)) return yield* sequence(rows.length);
  const matches = filter && (yield* compile(tables, entity, filter, locale));
  const positions = new Uint32Array(rows.length);
  let count = 0;
  yield* inChunks(rows.length, (from, to) => {
    for (let position = from; position < to; position++) {
      const row = rows[position];
      if (row != null && (!matches || matches(row, position))) positions[count++] = position;
    }
  });
  return count < positions.length ? positions.slice(0, count) : positions;
}
