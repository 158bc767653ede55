import type { Condition, Filter } from '../../query/types.js';
import { propertyOf, rankOf, rowsOf, rowsWhere, valueOf } from '../oracle.js';
import type { Check, Subject } from '../subject.js';
import { TYPED_PROPERTIES } from './reading.js';

export const TEXT_OPERATORS = ['contains', 'startsWith', 'endsWith'] as const;
export const ORDER_OPERATORS = ['lt', 'le', 'gt', 'ge'] as const;

// Each would find other rows, or fail, as a pattern or as a piece of a query.
const AWKWARD_PARTS = [
  "O'B",
  "'",
  'a & b+c#%',
  '%',
  '_',
  'e_c',
  '(',
  '(pure)',
  '\\',
  '"hi",',
  '[ok]',
  '*',
  '.?',
  '日本語 😀',
];

/** The different values at a path, in order, without null. */
export function valuesAt(entity: string, path: string): unknown[] {
  const rank = (value: unknown): ReturnType<typeof rankOf> => rankOf(propertyOf(entity, path), value);
  const values = new Set(rowsOf(entity).map((row) => valueOf(entity, row, path)));
  return [...values].filter((value) => value !== null).sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
}

function check(name: string, entity: string, paths: string[], filters: Filter[], negated = true): Check {
  return {
    name,
    uses: paths.map((path) => `${entity}.${path}`),
    run: (subject) => subject.expectFilters(entity, filters, negated),
  };
}

function typeChecks(path: string): Check[] {
  const test = (op: Condition['op'], value?: unknown): Filter => ({ path, op, value });
  const values = valuesAt('Gadgets', path);
  const [first, middle, last] = [values[0], values[values.length >> 1], values.at(-1)];
  const shared = rowsOf('Gadgets')[0]![path];
  const equality = [
    ...[...new Set([first, shared, last])].map((value) => test('eq', value)),
    test('ne', shared),
    test('in', [first, shared, last]),
  ];
  const nulls = [test('eq', null), test('ne', null), test('in', [null, shared]), test('isEmpty')];
  const order = [...ORDER_OPERATORS.map((op) => test(op, middle)), test('between', [values[1], shared].sort(byPlace))];
  function byPlace(a: unknown, b: unknown): number {
    return values.indexOf(a) - values.indexOf(b);
  }
  return [
    check(`filters ${path} by equality`, 'Gadgets', [path], equality),
    check(`filters ${path} by null`, 'Gadgets', [path], nulls),
    check(`filters ${path} by order`, 'Gadgets', [path], order),
  ];
}

async function checkSearch(subject: Subject): Promise<void> {
  const { search: own, or, operators } = subject.can('Gadgets');
  const searchIn = ['Title', 'Remark'];
  // A service's own search is held only to whole words, since it may stem and split as it likes.
  for (const search of own ? ['anvil', 'KETTLE', 'berlin', 'zzz'] : ['anvil', 'KETT', 'berl', "o'b", '%', 'zzz']) {
    const found: Filter = { or: searchIn.map((path) => ({ path, op: 'contains', value: search })) };
    const promised = own || (or && operators.includes('contains'));
    await subject.expectRows('Gadgets', { search, searchIn }, rowsWhere('Gadgets', found), promised);
    const filter: Filter = { path: 'GadgetId', op: 'eq', value: 5 };
    const both = rowsWhere('Gadgets', { and: [found, filter] });
    await subject.expectRows('Gadgets', { search, searchIn, filter }, both, promised);
  }
}

export function filterChecks(): Check[] {
  const remark = (op: Condition['op'], value?: unknown): Filter => ({ path: 'Remark', op, value });
  const asText = (parts: string[]): Filter[] => parts.flatMap((part) => TEXT_OPERATORS.map((op) => remark(op, part)));
  const remarks = valuesAt('Gadgets', 'Remark').filter(Boolean);
  const codes = valuesAt('Makers', 'MakerCode');
  const [anvil, stocked]: Filter[] = [
    { path: 'Title', op: 'eq', value: 'anvil' },
    { path: 'Units', op: 'ge', value: 10 },
  ];
  return [
    ...TYPED_PROPERTIES.flatMap(typeChecks),
    check(
      'matches text exactly with eq',
      'Gadgets',
      ['Remark'],
      remarks.map((value) => remark('eq', value)),
      false,
    ),
    check(
      'matches awkward text with in',
      'Gadgets',
      ['Remark'],
      [remark('in', remarks), remark('in', ['berlin', 'null'])],
    ),
    check(
      'takes empty text and null as empty',
      'Gadgets',
      ['Remark'],
      [remark('isEmpty'), remark('eq', ''), remark('eq', null)],
    ),
    check('ignores case in the text operators', 'Gadgets', ['Remark'], asText(['BER', 'LiN', 'berlin'])),
    check('ignores case beyond ASCII', 'Gadgets', ['Remark'], [remark('contains', 'äRGER'), remark('startsWith', 'Ä')]),
    check('takes the text operators literally', 'Gadgets', ['Remark'], asText(AWKWARD_PARTS), false),
    check(
      'filters by awkward keys',
      'Makers',
      ['MakerCode'],
      [
        ...codes.map((value): Filter => ({ path: 'MakerCode', op: 'eq', value })),
        { path: 'MakerCode', op: 'in', value: codes.slice(0, -1) },
      ],
      false,
    ),
    check(
      'compares instants across offsets',
      'Gadgets',
      ['SoldAt'],
      [
        { path: 'SoldAt', op: 'eq', value: '2021-09-16T06:00:00+10:00' },
        { path: 'SoldAt', op: 'between', value: ['2021-09-16T00:00:00+10:00', '2021-09-16T23:59:59+10:00'] },
      ],
    ),
    check(
      'joins filters with and, or and not',
      'Gadgets',
      ['Units'],
      [
        { and: [anvil!, stocked!] },
        { and: [stocked!, { path: 'Units', op: 'le', value: 100 }] },
        { or: [anvil!, stocked!] },
        { and: [{ or: [anvil!, { path: 'Units', op: 'eq', value: 2 }] }, { not: stocked! }] },
      ],
    ),
    check(
      'applies two tests of one property',
      'Gadgets',
      ['Units'],
      [
        { and: [anvil!, { path: 'Title', op: 'eq', value: 'lamp' }] },
        { and: [{ path: 'Units', op: 'ge', value: 2 }, stocked!] },
        { and: [stocked!, { path: 'Units', op: 'ge', value: 2 }] },
      ],
      false,
    ),
    { name: 'searches', uses: ['Gadgets.Remark'], run: checkSearch },
  ];
}
