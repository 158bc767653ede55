import type { Row, Schema } from '../schema/types.js';

/** The tables that a service under the contract suite holds, parents before their children. */
export const contractSchema: Schema = {
  Makers: {
    key: ['MakerCode'],
    properties: {
      MakerCode: { type: 'string', required: true, maxLength: 40 },
      MakerName: { type: 'string', required: true, unique: true, maxLength: 80 },
      Stars: { type: 'integer' },
      Gadgets: { type: 'collection', entity: 'Gadgets', foreignKey: ['MakerCode'] },
    },
  },
  Gadgets: {
    key: ['GadgetId'],
    version: 'Revision',
    properties: {
      GadgetId: { type: 'integer', generated: true },
      Title: { type: 'string', required: true, maxLength: 80 },
      Remark: { type: 'string', maxLength: 200 },
      Tracker: { type: 'uuid' },
      Grade: { type: 'enum', options: [{ value: 'Basic' }, { value: 'Good' }, { value: 'Prime' }] },
      InStock: { type: 'boolean' },
      Units: { type: 'integer' },
      Weight: { type: 'number' },
      Price: { type: 'decimal', precision: 20, scale: 4 },
      Barcode: { type: 'bigint' },
      MadeOn: { type: 'date' },
      OpensAt: { type: 'time' },
      Warranty: { type: 'duration' },
      SoldAt: { type: 'datetime' },
      CheckedAt: { type: 'datetime', wallClock: true },
      MakerCode: { type: 'string', maxLength: 40 },
      Revision: { type: 'integer', generated: true },
      Maker: { type: 'reference', entity: 'Makers', foreignKey: ['MakerCode'] },
      Parts: { type: 'collection', entity: 'Parts', foreignKey: ['GadgetId'], owned: true },
      Badges: {
        type: 'collection',
        entity: 'Badges',
        through: { entity: 'GadgetBadges', foreignKey: ['GadgetId'], targetKey: ['BadgeId'] },
      },
    },
  },
  Parts: {
    key: ['GadgetId', 'PartNo'],
    properties: {
      GadgetId: { type: 'integer', required: true },
      PartNo: { type: 'integer', required: true },
      PartName: { type: 'string', required: true, maxLength: 80 },
      Amount: { type: 'integer' },
      Gadget: { type: 'reference', entity: 'Gadgets', foreignKey: ['GadgetId'] },
    },
  },
  Badges: {
    key: ['BadgeId'],
    properties: {
      BadgeId: { type: 'bigint', required: true },
      BadgeName: { type: 'string', required: true, maxLength: 80 },
    },
  },
  GadgetBadges: {
    key: ['GadgetId', 'BadgeId'],
    properties: {
      GadgetId: { type: 'integer', required: true },
      BadgeId: { type: 'bigint', required: true },
      Gadget: { type: 'reference', entity: 'Gadgets', foreignKey: ['GadgetId'] },
      Badge: { type: 'reference', entity: 'Badges', foreignKey: ['BadgeId'] },
    },
  },
  Readings: {
    key: ['ReadingId'],
    properties: {
      ReadingId: { type: 'integer', generated: true },
      Station: { type: 'string', maxLength: 40 },
      Score: { type: 'integer' },
    },
  },
};

/** Rows from one array of values for each property. */
function fromColumns(columns: Record<string, unknown[]>): Row[] {
  const entries = Object.entries(columns);
  return entries[0]![1].map((_, index) => Object.fromEntries(entries.map(([name, values]) => [name, values[index]])));
}

const uuid = (digit: string): string => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replaceAll('x', digit);

// Titles and names are lower-case ASCII words, which every collation puts in the same order.
// prettier-ignore
const gadgets = fromColumns({
  GadgetId: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14],
  Title: ['kettle', 'anvil', 'lamp', 'drill', 'anvil', 'whisk', 'clock', 'pump', 'router', 'fan', 'torch', 'mixer',
    'easel', 'hinge'],
  Remark: ["O'Brien", 'a & b+c#%', null, '', '100% (pure)', 'snake_case', 'snakeXcase', 'Berlin', 'berlin', null,
    'say "hi", \\ [ok] *.?', 'Ärger 日本語 😀', 'null', uuid('a')],
  Tracker: [uuid('a'), uuid('1'), null, uuid('f'), uuid('7'), null, uuid('3'), uuid('c'), uuid('1'), null, uuid('9'),
    uuid('0'), uuid('e'), uuid('5')],
  Grade: ['Basic', 'Prime', null, 'Good', 'Basic', 'Good', null, 'Prime', 'Basic', null, 'Good', 'Prime', 'Basic',
    'Good'],
  InStock: [true, false, null, true, false, true, true, null, false, null, true, false, true, true],
  Units: [10, 0, null, -5, 10, 2, 100, 9, null, null, 1000000, 7, 2, 30],
  Weight: [1.5, 0, null, -0.25, 1.5, 0.1, 1234.5678, null, 2, null, 10, 9.75, 0.001, 300],
  Price: ['32.38', '0', null, '-5.5', '32.38', '0.1', '0.2', '9', '100', null, '12345678901234.5678', '0.0001', null,
    '10'],
  Barcode: ['9007199254740993', '9007199254740992', null, '-9007199254740993', '0', '42', null, '9', '100', null,
    '922337203685477580', '42', '7', '10'],
  MadeOn: ['2020-08-02', '2017-10-31', null, '2024-02-29', '2020-08-02', '1999-12-31', '2000-01-01', null, '1969-07-20',
    null, '2038-01-20', '2021-09-16', '2021-09-15', '2010-05-05'],
  OpensAt: ['09:30:00', '00:00:00', null, '23:59:59', '09:30:00', '12:00:00', '08:05:07', '17:45:00', null, null,
    '06:15:30.25', '13:00:00', '01:02:03', '20:00:00'],
  Warranty: ['PT1H30M', 'PT45S', null, 'P2D', 'PT1H30M', 'PT10H', 'PT9H', null, 'P1DT2H3M4S', null, 'PT5M', 'P10D',
    'PT20M', 'PT2H'],
  SoldAt: ['2021-09-15T20:00:00Z', '2021-09-15T13:59:59Z', null, '2021-09-16T14:00:00Z', '2021-09-15T20:00:00Z',
    '1999-12-31T23:59:59Z', '2024-02-29T12:00:00.123456Z', '2000-01-01T00:00:00Z', null, null, '2038-01-20T03:14:08Z',
    '2010-05-05T05:05:05.5Z', '2022-03-27T01:30:00Z', '2015-06-30T10:00:00Z'],
  CheckedAt: ['2021-03-28T02:30:00', '2021-03-14T02:30:00', null, '2020-08-02T00:00:00', '2021-03-28T02:30:00', null,
    '1999-12-31T23:59:59', '2024-02-29T12:00:00.125', '2017-10-31T08:00:00', null, '2030-01-01T10:00:00',
    '2010-05-05T05:05:05', '2022-10-30T02:30:00', '2015-06-30T10:00:00'],
  MakerCode: ['acme', "O'Brien", null, 'a & b+c#%', 'acme', 'x/y?z=1', 'Ünï 日本', '007', 'acme', null, '(a,b)',
    "O'Brien", '007', 'acme'],
  Revision: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
});

/** The rows that the tables start with. The suite leaves them as it found them. */
export const contractRows: Readonly<Record<string, readonly Row[]>> = {
  Makers: fromColumns({
    MakerCode: ['acme', "O'Brien", 'a & b+c#%', 'x/y?z=1', 'Ünï 日本', '007', '(a,b)', '7'],
    MakerName: ['zenith', 'brook', 'maple', 'delta', 'quartz', 'harbour', 'ember', 'idle'],
    Stars: [5, 3, null, 1, 4, 3, null, 2],
  }),
  Gadgets: gadgets,
  Parts: fromColumns({
    GadgetId: [1, 1, 1, 2, 4, 4, 7, 12, 12],
    PartNo: [1, 2, 23, 1, 1, 2, 1, 3, 23],
    PartName: ['lid', 'spout', 'cord', 'horn', 'chuck', 'cord', 'dial', 'bowl', 'beater'],
    Amount: [1, 2, 5, null, 3, null, 12, 4, 2],
  }),
  Badges: fromColumns({
    BadgeId: ['1', '2', '9007199254740992', '9007199254740993'],
    BadgeName: ['eco', 'unused', 'even', 'odd'],
  }),
  GadgetBadges: fromColumns({
    GadgetId: [1, 1, 2, 4, 12, 12],
    BadgeId: ['1', '9007199254740993', '9007199254740992', '1', '9007199254740992', '9007199254740993'],
  }),
  Readings: Array.from({ length: 260 }, (_, index) => ({
    ReadingId: index + 1,
    Station: ['north', 'south', 'east', 'west', null][(index * 7) % 5],
    Score: index % 3 === 1 ? null : (index * 37) % 23,
  })),
};
