import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { FULL_CAPABILITIES, lowerFilter, saveInOrder } from '../../src/entries/adapter.js';
import { DataError, memory } from '../../src/entries/core.js';
import { contractRows, contractSchema, contractTests } from '../../src/entries/testing.js';
import { altered, failuresOf } from './support.js';

function mapLeaves(filter, change) {
  if (!filter) return filter;
  if (filter.not) return { not: mapLeaves(filter.not, change) };
  const joint = filter.and ? 'and' : filter.or && 'or';
  return joint ? { [joint]: filter[joint].map((part) => mapLeaves(part, change)) } : change(filter);
}

const querying = (change) => (inner) => ({
  query: (entity, query, context) => inner.query(entity, { ...query, ...change(query, entity, context) }, context),
});
const filtering = (change) => querying(({ filter }) => ({ filter: mapLeaves(filter, change) }));
const answering = (change) => (inner) => ({
  query: async (entity, query, context) => change(await inner.query(entity, query, context), query),
});
const reading = (name, change) =>
  answering((page) => ({
    ...page,
    rows: page.rows.map((row) => (row[name] == null ? row : { ...row, [name]: change(row[name]) })),
  }));
const saving = (change) => (inner) => ({ save: (changes, context) => inner.save(changes.map(change), context) });
const oneByOne = (inner) => (changes, context) =>
  saveInOrder(changes, async (change) => {
    const [result] = await inner.save([change], context);
    if (result.error) throw result.error;
    return result.row;
  });
const declaring = (capabilities) => ({ capabilities: () => ({ ...FULL_CAPABILITIES, ...capabilities }) });

const FAULTS = [
  ['ignores filters', 'filters Units by equality', querying(() => ({ filter: undefined }))],
  [
    'drops nulls from ne',
    'filters Units by equality',
    filtering((leaf) => (leaf.op === 'ne' ? { and: [leaf, { ...leaf, value: null }] } : leaf)),
  ],
  ['takes gt for ge', 'filters Price by order', filtering((leaf) => (leaf.op === 'gt' ? { ...leaf, op: 'ge' } : leaf))],
  [
    'takes le for lt',
    'agrees on random filter trees',
    filtering((leaf) => (leaf.op === 'le' ? { ...leaf, op: 'lt' } : leaf)),
  ],
  [
    'takes % as a wildcard',
    'takes the text operators literally',
    filtering((leaf) => ({ ...leaf, value: leaf.value.replaceAll('%', '') })),
  ],
  [
    'ignores case in eq',
    'matches text exactly with eq',
    filtering((leaf) => ({ ...leaf, op: 'in', value: [leaf.value, leaf.value.toLowerCase()] })),
  ],
  ['takes all for any', 'filters with any and all', filtering((leaf) => ({ ...leaf, op: 'any' }))],
  ['reads a bigint through a float', 'reads Barcode', reading('Barcode', Number)],
  ['reads a decimal through a float', 'reads Price', reading('Price', Number)],
  ['cuts instants to milliseconds', 'reads SoldAt', reading('SoldAt', (text) => new Date(text).toISOString())],
  ['gives a wall-clock time an offset', 'reads CheckedAt', reading('CheckedAt', (text) => `${text}Z`)],
  ['leaves out related rows', 'selects an owned collection', reading('Parts', (parts) => parts.slice(0, 1))],
  [
    'ignores the direction',
    'sorts by MadeOn',
    querying(({ sort }) => ({ sort: sort.map((term) => ({ ...term, direction: 'asc' })) })),
  ],
  [
    'breaks ties differently on each page',
    'gives each row once across pages of ties and nulls',
    querying(({ sort, offset }) => ({ sort: [sort[0], { ...sort[1], direction: offset % 2 ? 'desc' : 'asc' }] })),
  ],
  [
    'hides its page cap',
    'pages past the cap of a service',
    answering((page) => ({ ...page, rows: page.rows.slice(0, 100), more: false })),
  ],
  [
    'clamps a page out of range',
    'pages to the end and beyond',
    querying(({ offset }) => ({ offset: Math.min(offset, 255) })),
  ],
  ['counts only the page', 'counts, or says that it cannot', answering(({ rows }) => ({ rows, total: rows.length }))],
  [
    'adds decimals as floats',
    'totals decimals exactly',
    (inner) => ({
      groups: async (...all) =>
        (await inner.groups(...all)).map((group) => ({
          ...group,
          aggregates: [Number(group.aggregates[0]), ...group.aggregates.slice(1)],
        })),
    }),
  ],
  [
    'groups without the filter',
    'groups with aggregates',
    (inner) => ({ groups: (entity, query, context) => inner.groups(entity, { ...query, filter: undefined }, context) }),
  ],
  ['ignores versions', 'refuses a stale update as a conflict', saving((change) => ({ ...change, version: undefined }))],
  [
    'writes back the whole stale row',
    'loses no change of another writer',
    saving((change) => ({ ...change, values: { ...change.original, ...change.values } })),
  ],
  [
    'does not send nulls',
    'writes Units',
    saving((change) => ({
      ...change,
      values: Object.fromEntries(Object.entries(change.values ?? {}).filter(([, value]) => value !== null)),
    })),
  ],
  ['only claims to be atomic', 'reports what a failed list of changes stored', (inner) => ({ save: oneByOne(inner) })],
  [
    'reports every write as saved',
    'fails to update a missing record',
    (inner) => ({ save: async (...all) => (await inner.save(...all)).map(({ row }) => ({ status: 'saved', row })) }),
  ],
  [
    'refuses what it declares',
    'filters Title by equality',
    filtering(() => {
      throw new DataError('unsupported', 'No.');
    }),
  ],
];

describe('the suite catches an adapter that', () => {
  for (const [fault, test, replace] of FAULTS) {
    it(fault, async () => {
      const failures = await failuresOf({ adapter: () => altered(replace) }, [test]);
      assert.match(failures[test] ?? 'It passed.', /expected|missing|order|failed: No\.|atomic/);
    });
  }
});

describe('the suite passes an adapter that', () => {
  const passes = async (replace) => assert.deepEqual(await failuresOf({ adapter: () => altered(replace) }), {});
  const capped = (inner, entity, query, context) =>
    inner.query(entity, { ...query, limit: Math.min(query.limit ?? 100, 100) }, context);

  it('caps its pages, cannot count, and neither expands nor saves atomically', () =>
    passes((inner) => ({
      ...declaring({ count: false, expand: false, atomic: false, groups: false }),
      async query(entity, query, context) {
        assert.deepEqual(query.select.relations, {});
        const { rows, total } = await capped(inner, entity, query, context);
        return { rows, more: query.offset + rows.length < total };
      },
      save: oneByOne(inner),
    })));

  it('pages only by cursor', () =>
    passes((inner) => ({
      ...declaring({ paging: 'cursor' }),
      async query(entity, query, context) {
        const offset = Number(query.cursor ?? 0);
        const page = await capped(inner, entity, { ...query, offset }, context);
        const end = offset + page.rows.length;
        return { ...page, next: end < page.total ? String(end) : undefined };
      },
    })));

  it('can only be read, by eq and one sort term', () =>
    passes(() => ({
      ...declaring({
        ...{ operators: ['eq'], or: false, not: false, filterRelated: false, sortRelated: false, sortTerms: 1 },
        ...{ expand: false, create: false, update: false, delete: false },
      }),
      save: assert.fail,
    })));

  it('lowers its filters', () =>
    passes(querying(({ filter }, entity, { schema }) => ({ filter: filter && lowerFilter(schema, entity, filter) }))));

  it('puts nulls last', async () => {
    const nullsLast = (inner) => ({
      async query(entity, query, context) {
        const { rows, total } = await inner.query(entity, query, context);
        const absent = (row) => Number(row[query.sort[0].path] === null);
        return { total, rows: rows.toSorted((a, b) => absent(a) - absent(b)) };
      },
    });
    assert.deepEqual(await failuresOf({ adapter: () => altered(nullsLast) }, ['sorts by Units']), {});
  });
});

describe('the options of the suite', () => {
  const adapter = () => memory(contractRows);
  const namesOf = (options) => contractTests({ adapter, ...options }).map(({ name }) => name);

  it('leave out only the tests of what is omitted', () => {
    const kept = namesOf({ omit: ['Gadgets.Tracker'] });
    const dropped = namesOf({}).filter((name) => !kept.includes(name));
    assert.equal(dropped.length, 6);
    for (const name of dropped) assert.match(name, /Tracker/);
  });

  it('demand that a known failure fails', async () => {
    const known = { 'reads Price': 'floats' };
    const name = 'reads Price (known to fail: floats)';
    assert.match((await failuresOf({ adapter, known }, [name]))[name], /take it out of "known"/);
    assert.deepEqual(await failuresOf({ adapter: () => altered(reading('Price', Number)), known }, [name]), {});
  });

  it('allow a foreseen refusal, but no wrong answer', async () => {
    const options = { schema: contractSchema, mayRefuse: () => true };
    const [, test, refusing] = FAULTS.at(-1);
    assert.deepEqual(await failuresOf({ ...options, adapter: () => altered(refusing) }, [test]), {});
    assert.ok((await failuresOf({ ...options, adapter: () => altered(FAULTS[0][2]) }, [test]))[test]);
  });

  it('refuse a misspelt name', () => {
    assert.throws(() => namesOf({ omit: ['Gadgets.Waranty'] }), /Did you mean "Gadgets.Warranty"/);
    assert.throws(() => namesOf({ known: { 'reads Prize': '' } }), /Did you mean "reads Price"/);
  });
});
