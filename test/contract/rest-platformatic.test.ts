import { after, before, describe, it } from 'node:test';
import { rest } from '../../adapters/rest/index.js';
import { startBackEnds } from '../../demo/server/start.js';
import { contractTests } from '../../src/entries/testing.js';

describe('the contract on Platformatic', () => {
  let server;
  before(async () => (server = await startBackEnds({ contract: true })));
  after(() => server?.stop());

  const options = {
    adapter: () => rest({ url: `${server.url}/rest` }),
    schema: { gadgets: { version: 'revision', properties: { revision: { generated: true, required: false } } } },
    // It sends an interval as "[object Object]".
    omit: ['Gadgets.Warranty'],
    known: {
      'reads SoldAt': 'it cuts timestamps to the millisecond',
      'writes SoldAt': 'it cuts timestamps to the millisecond',
      'writes Grade': 'its validation refuses null for an enum, even a nullable one',
    },
  };
  for (const { name, run } of contractTests(options)) it(name, run);
});
