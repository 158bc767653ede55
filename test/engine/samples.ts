// Seeded tables of awkward values, and the plain way to order them that the engine must agree with.
import Big from 'big.js';
import { createStore, memory } from '../../src/entries/core.js';

export const LOCALES = ['en', 'de', 'sv', 'cs'];

export function randomFrom(seed) {
  let state = (seed % 2147483646) + 1;
  const int = (bound) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * bound);
  int(1);
  const pick = (list) => list[int(list.length)];
  const join = (list, count) => Array.from({ length: count }, () => pick(list)).join('');
  return { int, pick, join };
}

// Contractions, expansions, ignorable and combining characters, and both spellings of "é".
const PIECES = [
  ...'a A b c C h H i I k K o s S v w z Z 0 1 9 10 - _ . ( ch Ch CH č ř ž ß ss ä ae Ä å aa ö ø ü æ é É İ ı ﬁ'.split(
    ' ',
  ),
  ...[
    'e\u0301',
    '\u00ad',
    '\u200b',
    '\u0000',
    '\u212a',
    ' ',
    'Σ',
    'ς',
    'я',
    'Ж',
    'א',
    'ب',
    '中',
    '文',
    'か',
    'カ',
    '가',
    '😀',
  ],
];
const DIGITS = [...'0123456789'];
const two = (number) => String(number).padStart(2, '0');
const day = ({ int }) => `${1965 + int(9)}-${two(1 + int(12))}-${two(1 + int(28))}`;
const text = ({ int, join }) => join(PIECES, int(6));
const byCodeUnit = (a, b) => (a < b ? -1 : Number(a > b));
const byCollator = (a, b, collator) => collator.compare(a, b);
const instant = (value) => new Big(Date.parse(value.replace(/\.\d+/, '')) / 1000).plus(/\.\d+/.exec(value)?.[0] ?? 0);

export const COLUMNS = {
  text: { type: 'string', make: text, compare: byCollator },
  long: { type: 'string', make: (r) => r.pick(['', 'https://', 'x'.repeat(140)]) + text(r), compare: byCollator },
  repeated: {
    type: 'string',
    make: ({ pick }) => pick(['', 'chata', 'cibule', 'hrad', 'Öl', 'Zorn', 'é', 'e\u0301', 'a', 'A']),
    compare: byCollator,
  },
  number: {
    type: 'number',
    make: ({ int, pick }) => pick([0, -0, 1e300, -5e-324, int(9), (int(2e6) - 1e6) / 100, 1 + int(99) * 2 ** -52]),
    compare: (a, b) => a - b,
  },
  decimal: {
    type: 'decimal',
    make: ({ int, pick, join }) =>
      pick([int(500) / 4, `${pick(['', '-'])}${pick(['0', '9007199254740992', '1'.repeat(30)])}.${join(DIGITS, 3)}`]),
    compare: (a, b) => new Big(a).cmp(b),
  },
  bigint: {
    type: 'bigint',
    make: ({ pick, join }) => `${pick(['', '-'])}92233720368547758${join(DIGITS, 2)}`,
    compare: (a, b) => byCodeUnit(BigInt(a), BigInt(b)),
  },
  boolean: { type: 'boolean', make: ({ int }) => int(2) === 1, compare: (a, b) => a - b },
  date: { type: 'date', make: day, compare: byCodeUnit },
  datetime: {
    type: 'datetime',
    make: ({ int, pick }) =>
      `${pick(['1969-12-31', '2024-02-29'])}T0${int(4)}:00:00${pick(['', '.5', '.50', '.0001', '.0002'])}${pick(['Z', '+01:00', '-02:00'])}`,
    compare: (a, b) => instant(a).cmp(instant(b)),
  },
  uuid: {
    type: 'uuid',
    make: ({ join }) => `${join([...'09af'], 8)}-0000-7000-8000-${join([...'09af'], 12)}`,
    compare: byCodeUnit,
  },
};

/** Rows whose ids are not in order, with about one value in ten missing. */
export function makeRows(count, seed) {
  const random = randomFrom(seed);
  return Array.from({ length: count }, (_, index) => {
    const row = { id: (index * 7919) % 100_003 };
    for (const [name, { make }] of Object.entries(COLUMNS)) row[name] = random.int(10) ? make(random) : null;
    return row;
  });
}

export function storeOf(rows, options = { keepOrder: true }) {
  const properties = Object.fromEntries(Object.entries(COLUMNS).map(([name, { type }]) => [name, { type }]));
  const schema = { Rows: { key: ['id'], properties: { id: { type: 'integer' }, ...properties } } };
  return createStore({ adapter: memory({ Rows: rows }, options), schema });
}

export function plainComparator(path, locale) {
  const collator = new Intl.Collator(locale);
  const compare = COLUMNS[path]?.compare ?? byCodeUnit;
  return (a, b) => (a === null || b === null ? Number(b === null) - Number(a === null) : compare(a, b, collator));
}

export function plainSort(rows, sort, locale) {
  const terms = sort.map(({ path, direction }) => {
    const compare = plainComparator(path, locale);
    return (a, b) => (direction === 'desc' ? -1 : 1) * compare(a[path], b[path]);
  });
  return rows.toSorted((a, b) => terms.reduce((order, term) => order || term(a, b), 0));
}

export const idsOf = (rows) => rows.map(({ id }) => id);

export async function queryIds(store, query, options) {
  return idsOf((await store.query('Rows', { select: [], ...query }, options)).rows);
}

/** Rows that count how often their value is read, which shows the work done without timing it. */
export function countingRows(count) {
  const counter = { reads: 0 };
  const { int } = randomFrom(count);
  class Counted {
    #value = int(1e9);
    constructor(id) {
      this.id = id;
    }
    get number() {
      counter.reads++;
      return this.#value;
    }
  }
  return { counter, rows: Array.from({ length: count }, (_, id) => new Counted(id)) };
}
