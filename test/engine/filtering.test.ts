import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { createStore, memory } from '../../src/entries/core.js';
import { COLUMNS, idsOf, LOCALES, makeRows, plainComparator, queryIds, randomFrom, storeOf } from './samples.js';

const TEXT_TESTS = { contains: 'includes', startsWith: 'startsWith', endsWith: 'endsWith' };
const BOUNDS = { lt: (n) => n < 0, le: (n) => n <= 0, gt: (n) => n > 0, ge: (n) => n >= 0 };

describe('filtering in memory', () => {
  const rows = makeRows(1500, 2);
  const store = storeOf(rows);

  it('finds text just as lower-casing both sides does', async () => {
    const random = randomFrom(4);
    const needles = ['i', 'I', 'ki', 'ik', 'K', 's', '(', '.', '\\', '[a', '$', 'İ', 'Σ', ' ', ''];
    for (const value of [...needles, ...Array.from({ length: 40 }, () => COLUMNS.text.make(random).slice(0, 2))]) {
      for (const [op, method] of Object.entries(TEXT_TESTS)) {
        const expected = rows.filter(({ text }) => text?.toLowerCase()[method](value.toLowerCase()));
        assert.deepEqual(await queryIds(store, { filter: { path: 'text', op, value } }), idsOf(expected), op + value);
      }
    }
  });

  it('knows every character that lower-cases into ASCII', () => {
    const found = [];
    for (let code = 128; code <= 0x10ffff; code++) {
      if (/[ -~]/.test(String.fromCodePoint(code).toLowerCase())) found.push(code);
    }
    assert.deepEqual(found, [0x130, 0x212a]);
  });

  it('compares values of every type as a plain comparison does', async () => {
    const cases = fc.record({
      path: fc.constantFrom(...Object.keys(COLUMNS)),
      op: fc.constantFrom(...Object.keys(BOUNDS), 'eq', 'ne', 'in', 'between'),
      locale: fc.constantFrom(...LOCALES),
      seed: fc.nat(),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ path, op, locale, seed }) => {
        const { pick } = randomFrom(seed);
        const present = rows.map((row) => row[path]).filter((value) => value !== null);
        const [a, b] = [pick(present), pick(present)];
        const compare = plainComparator(path, locale);
        const equal = (x, y) => (COLUMNS[path].type === 'string' ? x === y : compare(x, y) === 0);
        const test = {
          eq: (value) => equal(value, a),
          ne: (value) => !equal(value, a),
          in: (value) => equal(value, a) || equal(value, b),
          between: (value) => value !== null && compare(value, a) >= 0 && compare(value, b) <= 0,
        }[op];
        const passes = test ?? ((value) => value !== null && BOUNDS[op](compare(value, a)));
        const filter = { path, op, value: op === 'in' || op === 'between' ? [a, b] : a };
        assert.deepEqual(await queryIds(store, { filter }, { locale }), idsOf(rows.filter((row) => passes(row[path]))));
      }),
      { seed: 9, numRuns: 150 },
    );
  });

  it('searches values that the sample did not foresee', async () => {
    const Rows = Array.from({ length: 5000 }, (_, id) => ({ id, name: 'plain' }));
    Rows[777].name = 123.5;
    Rows[778].name = undefined;
    assert.deepEqual(await queryIds(createStore({ adapter: memory({ Rows }) }), { search: '3.5' }), [777]);
  });

  it('skips holes in the array, in the rows and in the count', async () => {
    const holey = createStore({ adapter: memory({ Rows: [{ a: 1 }, null, undefined, { a: 2 }] }) });
    assert.deepEqual(await holey.query('Rows', { count: true }), {
      rows: [
        { $row: 0, a: 1 },
        { $row: 3, a: 2 },
      ],
      total: 2,
    });
  });
});
