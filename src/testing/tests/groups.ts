import type { Aggregate, Group, GroupQuery } from '../../query/types.js';
import type { Row, SortTerm } from '../../schema/types.js';
import { expectEqual, expectSameSet, expectThat, expectValue, show } from '../expect.js';
import { isOrdered, propertyOf, rankOf, rowsWhere, scaled, valueOf } from '../oracle.js';
import type { Check, Subject } from '../subject.js';

type Grouping = Omit<GroupQuery, 'groupBy'> & { readonly groupBy: readonly SortTerm[] };

// Databases round an average, and a sum of floats, at different digits.
const TOLERANCE = 1e-4;

function expectAggregate(entity: string, rows: Row[], { path, op }: Aggregate, actual: unknown, what: string): void {
  const property = propertyOf(entity, path);
  const values = rows.map((row) => valueOf(entity, row, path)).filter((value) => value !== null);
  if (!values.length) return expectEqual(actual, null, what);
  if (op === 'min' || op === 'max') {
    values.sort((a, b) => (rankOf(property, a) < rankOf(property, b) ? -1 : 1));
    return expectValue(property, actual, values.at(op === 'min' ? 0 : -1), what);
  }
  if (op === 'sum' && property.type !== 'number') {
    const exact = values.reduce<bigint>((sum, value) => sum + scaled(String(value)), 0n);
    return expectEqual(String(scaled(String(actual ?? 0))), String(exact), `${what}, in billionths`);
  }
  const expected = values.reduce<number>((sum, value) => sum + Number(value), 0) / (op === 'avg' ? values.length : 1);
  const close = Math.abs(Number(actual ?? NaN) - expected) <= TOLERANCE * Math.max(1, Math.abs(expected));
  expectThat(close, `${what}: expected ${expected}, got ${show(actual)}`);
}

function ask(subject: Subject, entity: string, query: Grouping): Promise<Group[] | undefined> {
  const promised = subject.can(entity).groups && subject.canFilter(entity, query.filter);
  return subject.attempt(entity, query, promised, () => subject.store.groups(entity, query));
}

async function expectGroups(subject: Subject, entity: string, query: Grouping): Promise<void> {
  const groups = await ask(subject, entity, query);
  if (!groups) return;
  const { groupBy, aggregates = [], filter } = query;
  const what = `${entity} ${show(query)}`;
  const rows = rowsWhere(entity, filter);
  const label = (row: Row): string => JSON.stringify(groupBy.map(({ path }) => valueOf(entity, row, path)));
  const lists = groups.map(({ values }) => values);
  const labels = lists.map((values) => JSON.stringify(values));
  expectSameSet(labels, groupBy.length ? [...new Set(rows.map(label))] : ['[]'], what);
  expectThat(isOrdered(entity, groupBy, lists), `${what} came in the order ${show(lists)}`);
  for (const [place, group] of groups.entries()) {
    const members = rows.filter((row) => label(row) === labels[place]);
    expectEqual(group.count, members.length, `The count of ${labels[place]} in ${what}`);
    for (const [index, aggregate] of aggregates.entries()) {
      const which = `The ${aggregate.op} of ${aggregate.path} for ${labels[place]}`;
      expectAggregate(entity, members, aggregate, group.aggregates[index], which);
    }
  }
  if (groups.length < 4) return;
  const window = await ask(subject, entity, { ...query, offset: 1, limit: 2 });
  if (window) expectEqual(window, groups.slice(1, 3), `Two groups from the second of ${what}`);
}

function grouping(name: string, entity: string, queries: Grouping[]): Check {
  const terms = queries.flatMap(({ groupBy, aggregates = [] }) => [...groupBy, ...aggregates]);
  return {
    name,
    uses: terms.map(({ path }) => `${entity}.${path}`),
    async run(subject) {
      for (const query of queries) await expectGroups(subject, entity, query);
    },
  };
}

function all(path: string, ops: readonly Aggregate['op'][] = ['sum', 'avg', 'min', 'max']): Aggregate[] {
  return ops.map((op) => ({ path, op }));
}

export function groupChecks(): Check[] {
  const by = (...paths: string[]): SortTerm[] => paths.map((path) => ({ path }));
  return [
    ...['Title', 'Grade', 'InStock', 'Price', 'MadeOn'].map((path) =>
      grouping(`lists the distinct values of ${path}`, 'Gadgets', [{ groupBy: by(path) }]),
    ),
    grouping('groups with aggregates', 'Readings', [
      { groupBy: by('Station'), aggregates: all('Score') },
      { groupBy: [{ path: 'Station', direction: 'desc' }], filter: { path: 'Score', op: 'ge', value: 12 } },
    ]),
    grouping('groups by two paths, past the cap of a service', 'Readings', [{ groupBy: by('Station', 'Score') }]),
    grouping('groups through a reference', 'Gadgets', [{ groupBy: by('Maker.MakerName') }]),
    grouping('totals all rows, and none', 'Readings', [
      { groupBy: [], aggregates: all('Score') },
      { groupBy: [], aggregates: all('Score'), filter: { path: 'Station', op: 'eq', value: 'none' } },
    ]),
    grouping('gives null for an aggregate of nulls', 'Gadgets', [{ groupBy: by('Title'), aggregates: all('Units') }]),
    grouping('totals decimals exactly', 'Gadgets', [{ groupBy: [], aggregates: all('Price') }]),
    grouping('totals floats', 'Gadgets', [{ groupBy: [], aggregates: all('Weight') }]),
    grouping('finds the first and last date', 'Gadgets', [{ groupBy: [], aggregates: all('MadeOn', ['min', 'max']) }]),
  ];
}
