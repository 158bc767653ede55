import { expectEqual, expectThat, expectValues } from '../expect.js';
import { contractSchema } from '../fixture.js';
import { keyText, rowsOf } from '../oracle.js';
import type { Check, Subject } from '../subject.js';

/** The properties of Gadgets that stand for the scalar types. */
export const TYPED_PROPERTIES = [
  'Title',
  'Tracker',
  'Grade',
  'InStock',
  'Units',
  'Weight',
  'Price',
  'Barcode',
  'MadeOn',
  'OpensAt',
  'Warranty',
  'SoldAt',
  'CheckedAt',
];

async function checkDescription(subject: Subject, entity: string): Promise<void> {
  const found = subject.schema[entity];
  expectThat(found, `No entity matches ${entity}. There are: ${Object.keys(subject.schema).join(', ')}`);
  const { key, properties } = contractSchema[entity]!;
  expectEqual(found.key.toSorted(), key.toSorted(), `The key of ${entity}`);
  for (const [name, expected] of Object.entries(properties)) {
    if (!subject.holds(`${entity}.${name}`)) continue;
    const actual = found.properties[name];
    expectThat(actual, `No property matches ${entity}.${name}. There are: ${Object.keys(found.properties).join(', ')}`);
    expectEqual(actual.type, expected.type, `The type of ${entity}.${name}`);
    expectEqual(actual.entity, expected.entity, `The target of ${entity}.${name}`);
    if (actual.foreignKey) expectEqual(actual.foreignKey, expected.foreignKey, `The foreign key of ${entity}.${name}`);
    const values = [actual, expected].map(({ options }) => options?.map(({ value }) => value).sort());
    expectEqual(values[0], values[1], `The options of ${entity}.${name}`);
  }
}

async function checkValues(subject: Subject, entity: string, select: string[]): Promise<void> {
  const rows = await subject.expectRows(entity, { select }, rowsOf(entity));
  for (const expected of rows ? rowsOf(entity) : []) {
    const key = keyText(entity, expected);
    const values = Object.fromEntries(select.map((name) => [name, expected[name]]));
    const actual = rows!.find((row) => keyText(entity, row) === key);
    expectValues(entity, actual, values, `${entity} ${key}`);
  }
}

function byKey(name: string, entity: string, shown: string, absent: Record<string, unknown>): Check {
  return {
    name,
    uses: [entity],
    async run({ store }) {
      const { key } = contractSchema[entity]!;
      for (const row of rowsOf(entity)) {
        const expected = Object.fromEntries([...key, shown].map((part) => [part, row[part]]));
        expectValues(entity, await store.get(entity, row), expected, `${entity} ${keyText(entity, row)}`);
      }
      expectEqual(await store.get(entity, absent), null, `${entity} ${keyText(entity, absent)}`);
    },
  };
}

export function readingChecks(): Check[] {
  const entities = Object.keys(contractSchema);
  return [
    ...entities.map((entity) => ({
      name: `describes ${entity}`,
      uses: [entity],
      run: (subject: Subject) => checkDescription(subject, entity),
    })),
    ...[...TYPED_PROPERTIES, 'Remark'].map((name) => ({
      name: `reads ${name}`,
      uses: [`Gadgets.${name}`],
      run: (subject: Subject) => checkValues(subject, 'Gadgets', [name]),
    })),
    ...entities
      .filter((entity) => entity !== 'Gadgets')
      .map((entity) => ({
        name: `reads all of ${entity}`,
        uses: [entity],
        run: (subject: Subject) => checkValues(subject, entity, Object.keys(subject.held(entity, rowsOf(entity)[0]!))),
      })),
    byKey('reads by a number key', 'Gadgets', 'Title', { GadgetId: 999_999 }),
    byKey('reads by an awkward text key', 'Makers', 'MakerName', { MakerCode: "' or 1 eq 1" }),
    byKey('reads by a composite key', 'Parts', 'PartName', { GadgetId: 1, PartNo: 3 }),
    byKey('reads by a key past 2^53', 'Badges', 'BadgeName', { BadgeId: '9007199254740994' }),
  ];
}
