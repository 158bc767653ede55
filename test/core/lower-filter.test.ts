import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { lowerFilter } from '../../src/entries/adapter.js';
import { contractSchema } from '../../src/entries/testing.js';
import { resolveFilter } from '../../src/query/resolve-filter.js';
import { matches, propertyOf, rowsOf, valueOf } from '../../src/testing/oracle.js';

/** A filter as SQL takes it, where `null` is unknown. */
function inSql(entity, row, filter) {
  const of = (node) => inSql(entity, row, node);
  if (filter.not) return of(filter.not) === null ? null : !of(filter.not);
  const parts = (filter.and ?? filter.or)?.map(of);
  if (parts) return parts.includes(Boolean(filter.or)) ? Boolean(filter.or) : parts.includes(null) ? null : !filter.or;
  assert.ok(!['isEmpty', 'between', 'all'].includes(filter.op));
  assert.ok(filter.op !== 'in' || !filter.value.includes(null));
  const value = valueOf(entity, row, filter.path);
  if (filter.op === 'any')
    return value.some((item) => !filter.filter || inSql(propertyOf(entity, filter.path).entity, item, filter.filter));
  return value === null && filter.value !== null ? null : matches(entity, row, filter);
}

function conditions(path, values, ops = ['lt', 'le', 'gt', 'ge']) {
  const value = fc.constantFrom(...values);
  const nullable = fc.constantFrom(...values, null);
  return fc
    .oneof(
      fc.record({ op: fc.constantFrom('eq', 'ne'), value: nullable }),
      fc.record({ op: fc.constantFrom(...ops), value }),
      fc.record({ op: fc.constant('in'), value: fc.array(nullable, { maxLength: 3 }) }),
      fc.record({ op: fc.constant('between'), value: fc.tuple(value, value) }),
      fc.constant({ op: 'isEmpty' }),
    )
    .map((condition) => ({ path, ...condition }));
}

function trees(leaf, depth) {
  if (!depth) return leaf;
  const part = trees(leaf, depth - 1);
  const parts = fc.array(part, { maxLength: 3 });
  return fc.oneof(leaf, fc.record({ not: part }), fc.record({ and: parts }), fc.record({ or: parts }));
}

describe('lowerFilter', () => {
  it('keeps the meaning of any filter under three-valued logic', () => {
    const leaf = fc.oneof(
      conditions('GadgetId', [3, 9]),
      conditions('Units', [0, 2, 10]),
      conditions('Maker.Stars', [3, 5]),
      conditions('Remark', ['', 'berlin', 'snake'], ['contains', 'startsWith', 'endsWith']),
      fc.record({
        path: fc.constant('Parts'),
        op: fc.constantFrom('any', 'all'),
        filter: trees(conditions('Amount', [2, 3]), 2),
      }),
    );
    const check = (filter) => {
      const lowered = lowerFilter(contractSchema, 'Gadgets', resolveFilter(contractSchema, 'Gadgets', filter));
      for (const row of rowsOf('Gadgets'))
        assert.equal(inSql('Gadgets', row, lowered) === true, matches('Gadgets', row, filter));
    };
    fc.assert(fc.property(trees(leaf, 3), check), { seed: 7, numRuns: 2000 });
  });

  it('asks for nulls beside ne, except in a key', () => {
    const lower = (path) => lowerFilter(contractSchema, 'Gadgets', { path, op: 'ne', value: 1 });
    assert.deepEqual(lower('GadgetId'), { path: 'GadgetId', op: 'ne', value: 1 });
    assert.deepEqual(lower('Units'), {
      or: [
        { path: 'Units', op: 'ne', value: 1 },
        { path: 'Units', op: 'eq', value: null },
      ],
    });
  });
});
