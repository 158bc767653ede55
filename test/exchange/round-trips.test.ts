import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import Papa from 'papaparse';
import { exportRows, previewImport } from '../../src/entries/exchange.js';
import { clipboardCellFor, parseClipboard, toClipboard } from '../../src/exchange/clipboard.js';
import { readPasted } from '../../src/exchange/paste.js';
import { CsvBlock } from '../../src/exchange/read/csv-block.js';
import { toDecimal } from '../../src/schema/decimal.js';
import { storeOf } from './support.js';

// A zone whose clocks change, so that some hours come twice and some never.
process.env.TZ = 'America/Santiago';

const RUNS = { seed: 8, numRuns: 60 };
const AWKWARD = [
  '=1+1',
  "'=1",
  "''-",
  '-5',
  '+49 30',
  '@a',
  ' a ',
  '"',
  '"a"',
  'a\r\nb',
  '\r',
  '\t',
  'a,b;c',
  '007',
  '_x0041_',
  '<&>',
  'sep=;',
  '="1"',
  '\ufeff',
  '\0',
  'ü😀',
];
const text = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary', minLength: 1, maxLength: 4 })), {
    minLength: 1,
    maxLength: 3,
  })
  .map((parts) => parts.join(''));
const instant = fc
  .oneof(
    fc.date({ min: new Date('1850-01-01'), max: new Date('9999-12-30'), noInvalidDate: true }),
    fc.date({ min: new Date('2021-04-04T01:00Z'), max: new Date('2021-04-04T05:00Z'), noInvalidDate: true }),
  )
  .map((date) => date.toISOString().replace('.000', ''));
const decimal = fc.oneof(
  fc.tuple(fc.bigInt(-(10n ** 25n), 10n ** 25n), fc.nat(12)).map(([digits, scale]) => toDecimal(`${digits}e-${scale}`)),
  fc.integer({ min: -999_999, max: 999_999 }).map((digits) => toDecimal(`${digits}e-3`)),
);
const options = [
  { value: 'a', label: '=First' },
  { value: 'b', label: 'Same' },
  { value: 'c', label: 'Same' },
];

const COLUMNS = {
  Text: [{ type: 'string' }, text],
  Whole: [{ type: 'integer' }, fc.maxSafeInteger()],
  Float: [{ type: 'number' }, fc.double({ min: -1e30, max: 1e30, noNaN: true }).map((value) => value + 0)],
  Exact: [{ type: 'decimal' }, decimal],
  Share: [{ type: 'decimal', dataType: 'percent' }, decimal],
  Big: [{ type: 'bigint' }, fc.bigInt(-(2n ** 63n), 2n ** 63n).map(String)],
  Flag: [{ type: 'boolean' }, fc.boolean()],
  Day: [{ type: 'date' }, instant.map((each) => each.slice(0, 10))],
  Clock: [{ type: 'time' }, instant.map((each) => each.slice(11, -1))],
  Instant: [{ type: 'datetime' }, fc.oneof(instant, fc.constant('2021-09-15T20:00:00.1234567Z'))],
  Wall: [{ type: 'datetime', wallClock: true }, instant.map((each) => each.slice(0, -1))],
  Unzoned: [{ type: 'datetime' }, instant.map((each) => each.slice(0, -1))],
  Span: [{ type: 'duration' }, fc.constantFrom('PT1H30M', '-P2D', 'P1Y2M')],
  Uuid: [{ type: 'uuid' }, fc.uuid()],
  Choice: [{ type: 'enum', options }, fc.constantFrom('a', 'b', 'c')],
  Tags: [{ type: 'list', items: { type: 'string' } }, fc.array(text, { maxLength: 2 })],
  Extra: [{ type: 'json' }, fc.oneof(text, fc.integer(), fc.record({ a: text }, { noNullPrototype: true }))],
};
const properties = {
  Id: { type: 'integer' },
  ...Object.fromEntries(Object.entries(COLUMNS).map(([name, [property]]) => [name, property])),
};
const schema = { Things: { key: ['Id'], properties } };
const values = Object.fromEntries(Object.entries(COLUMNS).map(([name, [, value]]) => [name, fc.option(value)]));
const things = fc.array(fc.record(values), { maxLength: 5 }).map((rows) => rows.map((row, Id) => ({ Id, ...row })));

describe('what is exported comes back the same', () => {
  const csv = fc.record({
    separator: fc.constantFrom(',', ';', '\t', '|'),
    bom: fc.boolean(),
    decimalMark: fc.constantFrom('.', ','),
  });
  for (const format of ['csv', 'xlsx', 'json']) {
    it(`through ${format}, whatever the importer's locale`, () =>
      fc.assert(
        fc.asyncProperty(things, csv, fc.constantFrom(undefined, 'de', 'en-US'), async (rows, settings, locale) => {
          const store = storeOf(schema, { Things: rows });
          const back = await previewImport(
            store,
            'Things',
            await exportRows(store, 'Things', {}, { format, ...settings }),
            { locale },
          );
          assert.deepEqual({ rows: back.rows, problems: back.problems }, { rows, problems: [] });
        }),
        RUNS,
      ));
  }

  it('through the clipboard, in any locale', () =>
    fc.assert(
      fc.asyncProperty(
        things.filter((rows) => rows.length),
        fc.constantFrom('en-US', 'de', 'fr', 'ar-EG', 'ja'),
        async (rows, locale) => {
          const store = storeOf(schema, {});
          const columns = Object.entries(properties);
          const copied = rows.map((row) =>
            columns.map(([name, property]) => clipboardCellFor(schema, property, locale)(row[name])),
          );
          const cells = parseClipboard(toClipboard(copied).text);
          for (const [at, [name, property]] of columns.entries()) {
            const pasted = await readPasted(
              store,
              property,
              cells.map((row) => row[at]),
              locale,
            );
            assert.deepEqual(
              pasted,
              rows.map((row) => row[name]),
            );
          }
        },
      ),
      RUNS,
    ));

  it('as any table of texts through the clipboard', () =>
    fc.assert(
      fc.property(fc.array(fc.array(fc.oneof(text, fc.constant('')), { minLength: 1 }), { minLength: 1 }), (table) => {
        assert.deepEqual(
          parseClipboard(toClipboard(table.map((row) => row.map((cell) => ({ text: cell })))).text),
          table,
        );
      }),
      { ...RUNS, numRuns: 300 },
    ));
});

describe('CSV beside Papa Parse', () => {
  const texts = { Things: { key: ['Id'], properties: { Id: { type: 'integer' }, Text: { type: 'string' } } } };
  const rows = fc
    .array(
      text.filter((each) => /^[^'=]/.test(each) && each === each.trim() && each[0] > ' ' && each.at(-1) > ' '),
      { minLength: 1 },
    )
    .map((all) => all.map((Text, Id) => ({ Id, Text })));

  it('reads what it writes', () =>
    fc.assert(
      fc.asyncProperty(rows, fc.constantFrom(',', ';', '\t'), fc.boolean(), async (given, delimiter, quotes) => {
        const file = new Blob([Papa.unparse(given, { delimiter, quotes })]);
        assert.deepEqual((await previewImport(storeOf(texts, {}), 'Things', file)).rows, given);
      }),
      RUNS,
    ));

  it('writes what it reads, with no cell that a spreadsheet would run', () =>
    fc.assert(
      fc.asyncProperty(fc.array(text), async (given) => {
        const file = await exportRows(storeOf(texts, { Things: given.map((Text, Id) => ({ Id, Text })) }), 'Things');
        const { data } = Papa.parse(await file.text(), { delimiter: ',', newline: '\r\n', skipEmptyLines: true });
        assert.equal(data.length, given.length + 1);
        for (const [index, [, cell]] of data.slice(1).entries()) {
          assert.ok(cell === given[index] || cell === `'${given[index]}`);
          assert.doesNotMatch(cell, /^[=+\-@\t\r]/);
        }
      }),
      RUNS,
    ));
});

describe('CSV in pieces', () => {
  const rowsOf = (block) =>
    Array.from({ length: block.rowCount }, (_, row) =>
      Array.from({ length: block.width(row) }, (_, column) => block.cell(row, column)),
    );

  it('gives the same cells wherever it is cut', () =>
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom(...'a ,\t"\r\n'), maxLength: 14 }),
        fc.constantFrom(',', '\t'),
        (whole, separator) => {
          for (let cut = 0; cut < whole.length; cut++) {
            const first = new CsvBlock(whole.slice(0, cut), separator, false);
            const second = new CsvBlock(whole.slice(first.consumed), separator, true);
            assert.deepEqual([...rowsOf(first), ...rowsOf(second)], rowsOf(new CsvBlock(whole, separator, true)));
          }
        },
      ),
      { ...RUNS, numRuns: 2000 },
    ));
});
