import { after, before, describe, it } from 'node:test';
import { graphql } from '../../adapters/graphql/index.js';
import { startBackEnds } from '../../demo/server/start.js';
import { contractTests } from '../../src/entries/testing.js';

describe('the GraphQL adapter on PostGraphile', () => {
  let server;
  before(async () => (server = await startBackEnds({ contract: true })));
  after(() => server?.stop());

  const adapter = () => graphql({ url: `${server.url}/graphql`, maxPageSize: 100 });
  for (const { name, run } of contractTests({ adapter })) it(name, run);
});
