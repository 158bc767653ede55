import type { Filter, Quantifier } from '../../query/types.js';
import type { Row } from '../../schema/types.js';
import { expectEqual, expectSameSet, expectThat, expectValue } from '../expect.js';
import { keyText, propertyOf, relatedRows, rowsOf } from '../oracle.js';
import type { Check } from '../subject.js';

function expectPath(entity: string, actual: Row, expected: Row, path: string, what: string): void {
  const [name = '', ...rest] = path.split('.');
  const property = propertyOf(entity, name);
  const [target, value, here] = [property.entity, actual[name], `${what}.${name}`];
  if (!target) return expectValue(property, value, expected[name], here);
  expectEqual(Array.isArray(value), property.type === 'collection', `Whether ${here} is an array`);
  const found = [value ?? []].flat() as Row[];
  const related = relatedRows(entity, expected, name);
  const keys = (rows: Row[]): string[] => rows.map((row) => keyText(target, row));
  expectSameSet(keys(found), keys(related), here);
  for (const row of related)
    expectPath(target, found[keys(found).indexOf(keyText(target, row))]!, row, rest.join('.'), here);
}

function selecting(name: string, entity: string, path: string): Check {
  return {
    name,
    uses: [`${entity}.${path}`],
    async run(subject) {
      const select = [path];
      const rows = await subject.expectRows(entity, { select }, rowsOf(entity));
      for (const actual of rows ?? []) {
        const key = keyText(entity, actual);
        const expected = rowsOf(entity).find((row) => keyText(entity, row) === key)!;
        expectPath(entity, actual, expected, path, `${entity} ${key}`);
      }
      if (!rows) return;
      const first = rowsOf(entity)[0]!;
      const record = await subject.store.get(entity, first, { select });
      expectThat(record, `${entity} ${keyText(entity, first)} was not found with ${path}`);
      expectPath(entity, record, first, path, `${entity} read by key`);
    },
  };
}

function filtering(name: string, entity: string, use: string, filters: Filter[]): Check {
  return { name, uses: [`${entity}.${use}`], run: (subject) => subject.expectFilters(entity, filters) };
}

function quantified(path: string, inner: Filter[]): Filter[] {
  const both = inner.flatMap((filter) => (['any', 'all'] as const).map((op): Quantifier => ({ path, op, filter })));
  return [{ path, op: 'any' }, ...both];
}

export function relationChecks(): Check[] {
  const cord: Filter = { path: 'PartName', op: 'eq', value: 'cord' };
  const several: Filter = { path: 'Amount', op: 'ge', value: 2 };
  return [
    selecting('selects through a reference', 'Gadgets', 'Maker.MakerName'),
    selecting('selects through two references', 'Parts', 'Gadget.Maker.MakerName'),
    selecting('selects an owned collection', 'Gadgets', 'Parts.PartName'),
    selecting('selects a collection in a collection', 'Makers', 'Gadgets.Parts.PartName'),
    selecting('selects a many-to-many collection', 'Gadgets', 'Badges.BadgeName'),
    filtering('filters through a reference', 'Gadgets', 'Maker.Stars', [
      { path: 'Maker.MakerName', op: 'eq', value: 'zenith' },
      { path: 'Maker.MakerName', op: 'contains', value: 'AR' },
      { path: 'Maker.Stars', op: 'gt', value: 3 },
    ]),
    filtering('takes a path through no record as null', 'Gadgets', 'Maker.Stars', [
      { path: 'Maker.MakerName', op: 'ne', value: 'zenith' },
      { path: 'Maker.Stars', op: 'ne', value: 3 },
      { path: 'Maker.Stars', op: 'isEmpty' },
      { path: 'Maker.MakerName', op: 'eq', value: null },
    ]),
    filtering('filters through two references', 'Parts', 'Gadget.Maker', [
      { path: 'Gadget.Maker.MakerName', op: 'eq', value: 'brook' },
    ]),
    filtering(
      'filters with any and all',
      'Gadgets',
      'Parts.Amount',
      quantified('Parts', [cord, several, { and: [cord, several] }, { path: 'Amount', op: 'ne', value: 3 }]),
    ),
    filtering(
      'filters with any inside any',
      'Makers',
      'Gadgets.Parts',
      quantified('Gadgets', [{ path: 'Parts', op: 'any', filter: cord }]),
    ),
    filtering(
      'filters a many-to-many collection',
      'Gadgets',
      'Badges',
      quantified('Badges', [{ path: 'BadgeId', op: 'eq', value: '9007199254740993' }]),
    ),
  ];
}
