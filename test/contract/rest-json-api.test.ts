import { after, before, describe, it } from 'node:test';
import { rest } from '../../adapters/rest/index.js';
import { contractTests } from '../../src/entries/testing.js';
import { startFortune } from '../servers/node/start.js';
import { camel, gadgetTypes, NEEDS_A_DATABASE, tablesWithIds } from './rest-tables.js';

const dasherise = (name) => camel(name).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const texts = (...names) => Object.fromEntries(names.map((name) => [name, String]));

const types = {
  maker: { makerName: String, stars: Number, gadgets: [Array('gadget'), 'maker'] },
  gadget: {
    ...texts('title', 'remark', 'tracker', 'grade', 'price', 'barcode', 'madeOn', 'opensAt', 'warranty'),
    ...texts('soldAt', 'checkedAt'),
    inStock: Boolean,
    units: Number,
    weight: Number,
    maker: ['maker', 'gadgets'],
  },
  badge: texts('badgeName'),
  reading: { station: String, score: Number },
};

/** The application's part: whole numbers for new ids, and makers' names kept unique. */
function hooks({ ConflictError }) {
  let last = 1000;
  const numbered = ({ request }, record, update) =>
    request.method === 'create' ? { id: String(++last), ...record } : update;
  async function unique({ request, transaction }, record, update) {
    const makerName = request.method === 'create' ? record.makerName : update?.replace?.makerName;
    if (makerName && (await transaction.find('maker', undefined, { match: { makerName } })).length)
      throw new ConflictError('That name is taken.');
    return request.method === 'create' ? record : update;
  }
  return { gadget: [numbered], reading: [numbered], maker: [unique] };
}

describe('the contract on Fortune', () => {
  let server;
  before(async () => {
    const { makers, gadgets, badges, readings } = tablesWithIds(String);
    const gadget = gadgets.map(({ makerCode, ...row }) => ({ ...row, maker: makerCode }));
    const options = { castNumericIds: false, maxLimit: 100, hooks };
    server = await startFortune(types, { maker: makers, gadget, badge: badges, reading: readings }, options);
  });
  after(() => server?.stop());

  const integer = { type: 'integer' };
  const tests = contractTests({
    adapter: () => rest({ url: server.url }),
    schema: {
      makers: { properties: { stars: integer } },
      gadgets: { properties: { id: integer, ...gadgetTypes(dasherise) } },
      badges: { properties: { id: { type: 'bigint' } } },
      readings: { properties: { id: integer, score: integer } },
    },
    known: { 'writes Remark': 'it stores empty text as null' },
    names: { 'Gadgets.MakerCode': 'makerId' },
    omit: [...NEEDS_A_DATABASE, 'Gadgets.Badges'],
  });
  for (const { name, run } of tests) it(name, run);
});
