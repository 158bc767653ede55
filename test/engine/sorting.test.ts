import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { createStore, memory } from '../../src/entries/core.js';
import { decoderFor } from '../../src/query/engine/decode.js';
import { decodeValue } from '../../src/schema/coerce.js';
import { comparatorFor } from '../../src/schema/compare.js';
import { COLUMNS, idsOf, LOCALES, makeRows, plainSort, queryIds, randomFrom, storeOf } from './samples.js';

const DIRECTIONS = ['asc', 'desc'];
const STRAYS = ['n/a', '', '12', ' 7 ', '-0', '1e3', 5, NaN, Infinity, -Infinity, true, 10n, undefined, new Date(0)];

/** The first screen is asked for first, since it is selected by other code than the whole order. */
async function assertOrder(store, query, locale, expected) {
  assert.deepEqual(await queryIds(store, { ...query, limit: 200 }, { locale }), expected.slice(0, 200));
  assert.deepEqual(await queryIds(store, query, { locale }), expected);
}

describe('sorting in memory', () => {
  const rows = makeRows(2600, 1);

  for (const [path, { type }] of Object.entries(COLUMNS)) {
    for (const locale of type === 'string' ? LOCALES : ['en']) {
      it(`orders the ${path} column as a plain stable sort does, in ${locale}`, async () => {
        for (const direction of DIRECTIONS) {
          const sort = [{ path, direction }];
          await assertOrder(storeOf(rows), { sort }, locale, idsOf(plainSort(rows, sort, locale)));
        }
      });
    }
  }

  it('agrees with a plain stable sort for any table, terms and locale', async () => {
    const term = fc.record({
      path: fc.constantFrom(...Object.keys(COLUMNS)),
      direction: fc.constantFrom(...DIRECTIONS),
    });
    const cases = fc.record({
      seed: fc.nat(),
      count: fc.oneof(fc.nat(70), fc.integer({ min: 400, max: 700 }), fc.integer({ min: 2001, max: 3000 })),
      sort: fc.uniqueArray(term, { minLength: 1, maxLength: 3, selector: ({ path }) => path }),
      locale: fc.constantFrom(...LOCALES),
      keepOrder: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ seed, count, sort, locale, keepOrder }) => {
        const table = makeRows(count, seed);
        const expected = plainSort(table, keepOrder ? sort : [...sort, { path: 'id' }], locale);
        await assertOrder(storeOf(table, { keepOrder }), { sort }, locale, idsOf(expected));
      }),
      { seed: 9, numRuns: 60 },
    );
  });

  it('agrees with the collator on any Unicode text', async () => {
    const texts = fc.sample(fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: 'grapheme' }), fc.string()), {
      seed: 9,
      numRuns: 12_000,
    });
    const table = texts.map((text, id) => ({ id, text }));
    for (const locale of LOCALES) {
      const sort = [{ path: 'text' }];
      await assertOrder(storeOf(table), { sort }, locale, idsOf(plainSort(table, sort, locale)));
    }
  });

  it('follows the alphabet of each language', async () => {
    const store = storeOf(['Zorn', 'Öl', 'chata', 'hrad', 'Ort'].map((text, id) => ({ id, text })));
    const order = async (locale) =>
      (await store.query('Rows', { sort: [{ path: 'text' }] }, { locale })).rows.map(({ text }) => text).join(' ');
    assert.equal(await order('de'), 'chata hrad Öl Ort Zorn');
    assert.equal(await order('sv'), 'chata hrad Ort Zorn Öl');
    assert.equal(await order('cs'), 'hrad chata Öl Ort Zorn');
  });

  it('orders tables that are sorted already, either way round', async () => {
    const table = Array.from({ length: 5000 }, (_, id) => ({ id, number: id >> 1 }));
    for (const direction of DIRECTIONS) {
      const sort = [{ path: 'number', direction }];
      await assertOrder(storeOf(table), { sort }, 'en', idsOf(plainSort(table, sort, 'en')));
    }
  });

  it('orders values of another type than their column as the schema does', async () => {
    const { int, pick } = randomFrom(3);
    for (const [path, { type }] of Object.entries(COLUMNS)) {
      const table = rows.map((row) => (int(5) ? row : { ...row, [path]: pick(STRAYS) }));
      const compare = comparatorFor({ type }, 'en');
      const decoded = table.map((row) => ({ id: row.id, value: decodeValue({ type }, row[path]) }));
      const expected = decoded.toSorted((a, b) => compare(a.value, b.value));
      await assertOrder(storeOf(table), { sort: [{ path }] }, 'en', idsOf(expected));
    }
  });

  it('reads every value in the form that the store gives it', () => {
    const odd = ['1.50', '007', '2024-02-30', '2024-01-01T00:00:00', '2024-01-01 10:00+0100', 1e21, 1e-7, -0, null];
    const values = [...STRAYS, ...odd, ...rows.slice(0, 50).flatMap(Object.values)];
    for (const type of ['enum', 'integer', ...Object.values(COLUMNS).map((column) => column.type)]) {
      const decode = decoderFor({ type });
      for (const value of values) assert.deepEqual(decode(value), decodeValue({ type }, value), `${type} ${value}`);
    }
  });

  it('sorts by a property of a related row', async () => {
    const Customers = ['Zoe', 'Abe', 'Max'].map((name, id) => ({ id, name }));
    const Rows = Array.from({ length: 3000 }, (_, id) => ({ id, customerId: id % 4 === 3 ? null : id % 4 }));
    const customer = { type: 'reference', entity: 'Customers', foreignKey: ['customerId'] };
    const store = createStore({ adapter: memory({ Customers, Rows }), schema: { Rows: { properties: { customer } } } });
    const expected = [null, 1, 2, 0].flatMap((id) => idsOf(Rows.filter(({ customerId }) => customerId === id)));
    await assertOrder(store, { sort: [{ path: 'customer.name' }] }, 'en', expected);
  });
});
