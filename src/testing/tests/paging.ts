import type { Filter, Query } from '../../query/types.js';
import type { Row, SortTerm } from '../../schema/types.js';
import { expectEqual, expectThat, show } from '../expect.js';
import { contractSchema } from '../fixture.js';
import { isOrdered, keyText, rowsOf, rowsWhere, valueOf } from '../oracle.js';
import type { Check, Subject } from '../subject.js';
import { TYPED_PROPERTIES } from './reading.js';

/** All the rows of a query, checked for their order. Ties go by key wherever the service takes that many terms. */
async function expectSorted(subject: Subject, entity: string, query: Query): Promise<Row[] | undefined> {
  const { filter, sort = [] } = query;
  const rows = await subject.expectRows(entity, query, rowsWhere(entity, filter));
  if (!rows) return undefined;
  const key = contractSchema[entity]!.key.map((path) => ({ path }));
  const terms = [...sort, ...key].slice(0, subject.can(entity).sortTerms);
  const lists = rows.map((row) => {
    const source = rowsOf(entity).find((each) => keyText(entity, each) === keyText(entity, row))!;
    return terms.map(({ path }) => valueOf(entity, source, path));
  });
  expectThat(isOrdered(entity, terms, lists), `${entity} ${show(query)} came in the order ${show(lists)}`);
  return rows;
}

function expectSlice(entity: string, actual: Row[], all: Row[], query: Query): void {
  const { offset = 0, limit = Infinity } = query;
  const keys = (rows: Row[]): string => rows.map((row) => keyText(entity, row)).join('');
  expectEqual(keys(actual), keys(all.slice(offset, offset + limit)), `${entity} ${show(query)}`);
}

async function expectWindows(
  subject: Subject,
  entity: string,
  base: Query,
  all: Row[],
  windows: Query[],
): Promise<void> {
  for (const window of windows) {
    const query = { ...base, ...window, select: [], count: true };
    const result = await subject.query(entity, query);
    if (!result) continue;
    expectSlice(entity, result.rows, all, query);
    expectEqual(result.total, subject.can(entity).count ? all.length : undefined, `The total of ${show(query)}`);
  }
}

function sorting(name: string, entity: string, sorts: SortTerm[][]): Check {
  return {
    name,
    uses: sorts.flat().map(({ path }) => `${entity}.${path}`),
    async run(subject) {
      for (const sort of sorts) await expectSorted(subject, entity, { sort });
    },
  };
}

function paging(name: string, base: Query, windows: Query[]): Check {
  return {
    name,
    uses: ['Readings'],
    async run(subject) {
      const all = await expectSorted(subject, 'Readings', base);
      if (all) await expectWindows(subject, 'Readings', base, all, windows);
    },
  };
}

function pagesOf(limit: number, rows: number): Query[] {
  return Array.from({ length: Math.ceil(rows / limit) }, (_, page) => ({ offset: page * limit, limit }));
}

async function checkOwnCollation(subject: Subject): Promise<void> {
  const base = { sort: [{ path: 'Remark' }] };
  const all = await subject.expectRows('Gadgets', base, rowsOf('Gadgets'));
  if (all) await expectWindows(subject, 'Gadgets', base, all, pagesOf(2, all.length));
}

async function checkCursors(subject: Subject): Promise<void> {
  const { paging: style, sortTerms } = subject.can('Readings');
  const sort: SortTerm[] = sortTerms > 1 ? [{ path: 'Score', direction: 'desc' }] : [];
  const all = await expectSorted(subject, 'Readings', { sort });
  let cursor: string | undefined;
  for (const window of all ? pagesOf(70, all.length) : []) {
    const query = { ...window, sort, cursor, select: [] };
    const { rows, next } = await subject.store.query('Readings', query);
    expectSlice('Readings', rows, all!, query);
    const more = window.offset! + rows.length < all!.length;
    expectThat(style !== 'cursor' || !more || next, `${show(query)} gave no cursor to the rows after it`);
    cursor = next;
  }
}

async function checkCount(subject: Subject): Promise<void> {
  const filters: (Filter | undefined)[] = [
    undefined,
    ...['north', 'none'].map((value): Filter => ({ path: 'Station', op: 'eq', value })),
  ];
  for (const filter of filters) {
    const promised = subject.can('Readings').count && subject.canFilter('Readings', filter);
    const total = await subject.attempt('Readings', { filter }, promised, () =>
      subject.store.count('Readings', { filter }),
    );
    if (total !== undefined) expectEqual(total, rowsWhere('Readings', filter).length, `The count of ${show(filter)}`);
  }
}

export function pagingChecks(): Check[] {
  const bothWays = (path: string): SortTerm[][] => [[{ path }], [{ path, direction: 'desc' }]];
  return [
    ...TYPED_PROPERTIES.map((path) => sorting(`sorts by ${path}`, 'Gadgets', bothWays(path))),
    sorting('sorts by several terms', 'Readings', [[{ path: 'Station', direction: 'desc' }, { path: 'Score' }]]),
    sorting('sorts through a reference', 'Gadgets', bothWays('Maker.MakerName')),
    sorting('breaks ties by a composite key', 'Parts', bothWays('Amount')),
    { name: 'pages awkward text in one order', uses: ['Gadgets.Remark'], run: checkOwnCollation },
    paging('pages past the cap of a service', {}, [
      { limit: 100 },
      { limit: 101 },
      { offset: 5, limit: 250 },
      { offset: 130 },
      { offset: 7, limit: 3 },
    ]),
    paging('pages to the end and beyond', {}, [
      { offset: 250, limit: 10 },
      { offset: 255, limit: 50 },
      { offset: 260, limit: 10 },
      { offset: 1000, limit: 10 },
      { limit: 0 },
    ]),
    paging('gives each row once across pages of ties and nulls', { sort: [{ path: 'Score' }] }, pagesOf(37, 260)),
    paging('pages a filtered list', { filter: { path: 'Score', op: 'ge', value: 3 } }, pagesOf(110, 220)),
    { name: 'continues from a cursor', uses: ['Readings'], run: checkCursors },
    { name: 'counts, or says that it cannot', uses: ['Readings'], run: checkCount },
  ];
}
