import { after, before, describe, it } from 'node:test';
import { rest } from '../../adapters/rest/index.js';
import { contractTests } from '../../src/entries/testing.js';
import { startJsonServer0, startJsonServer1 } from '../servers/node/start.js';
import { camel, gadgetTypes, NEEDS_A_DATABASE, tablesWithIds } from './rest-tables.js';

const integer = { type: 'integer' };
const schema = {
  makers: {
    properties: { stars: integer, gadgets: { type: 'collection', entity: 'gadgets', foreignKey: ['makerCode'] } },
  },
  gadgets: {
    properties: {
      id: integer,
      ...gadgetTypes(camel),
      maker: { type: 'reference', entity: 'makers', foreignKey: ['makerCode'] },
    },
  },
  badges: { properties: { id: { type: 'bigint' } } },
  readings: { properties: { id: integer, score: integer } },
};

function suite(title, start, { preset, ...options }) {
  describe(`the contract on ${title}`, () => {
    let server;
    before(async () => (server = await start()));
    after(() => server?.stop());
    const tests = contractTests({
      adapter: () => rest({ url: server.url, preset, entities: preset && Object.keys(schema) }),
      schema,
      omit: [...NEEDS_A_DATABASE, 'Gadgets.Badges'],
      ...options,
    });
    for (const { name, run } of tests) it(name, run);
  });
}

const NO_CONSTRAINTS = {
  'refuses a unique value that is in use': 'it has no constraints',
  'reports what a failed list of changes stored': 'it has no constraints, so no change fails',
};
const OWN_KEYS = 'it replaces the key of every new record';

/** Version 1 draws random text for a new id, and the fixture's generated keys are whole numbers. */
let lastId = 1000;
function numberNewRows({ gadgets, readings }) {
  for (const row of [...gadgets, ...readings]) if (!/^\d+$/.test(row.id)) row.id = String(++lastId);
}

suite('json-server 0.17', () => startJsonServer0(tablesWithIds()), { known: NO_CONSTRAINTS });
suite('a plain list, served by json-server 0.17', () => startJsonServer0(tablesWithIds()), {
  preset: 'plain',
  known: NO_CONSTRAINTS,
  randomFilters: 20,
});
suite('json-server 1', () => startJsonServer1(tablesWithIds(String), numberNewRows), {
  known: {
    ...NO_CONSTRAINTS,
    'writes by an awkward text key': OWN_KEYS,
    'writes by a key past 2^53': OWN_KEYS,
    'sets and clears a reference': OWN_KEYS,
    'refuses a key that is in use': OWN_KEYS,
  },
});
