import { after, before, describe, it } from 'node:test';
import { grpc } from '../../adapters/grpc/index.js';
import { contractTests } from '../../src/entries/testing.js';
import { connect, descriptorsOf } from '../adapters/grpc/connect.js';
import { hasDotnet, startAspNet } from '../servers/aspnet/start.js';
import { skipUnless } from '../support/needs.js';

// What a proto file cannot say: the types that travel as strings, and relations other than by `…Id`.
const schema = {
  Makers: { properties: { gadgets: { type: 'collection', entity: 'Gadgets', foreignKey: ['makerCode'] } } },
  Gadgets: {
    properties: {
      tracker: { type: 'uuid' },
      checkedAt: { type: 'datetime', wallClock: true },
      maker: { type: 'reference', entity: 'Makers', foreignKey: ['makerCode'] },
      parts: { type: 'collection', entity: 'Parts', foreignKey: ['gadgetId'], owned: true },
      badges: {
        type: 'collection',
        entity: 'Badges',
        through: { entity: 'GadgetBadges', foreignKey: ['gadgetId'], targetKey: ['badgeId'] },
      },
    },
  },
};

describe('the contract on Grpc.AspNetCore.Web', { skip: skipUnless(hasDotnet, 'dotnet is not on PATH') }, () => {
  let server;
  before(async () => (server = await startAspNet({ contract: true })));
  after(() => server?.stop());

  const adapter = async () => grpc(connect(server.url, await descriptorsOf(server.url)));
  for (const { name, run } of contractTests({ adapter, schema })) it(name, run);
});
