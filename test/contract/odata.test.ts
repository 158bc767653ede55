import { after, before, describe, it } from 'node:test';
import { odata } from '../../adapters/odata/index.js';
import { contractTests } from '../../src/entries/testing.js';
import { hasDotnet, startAspNet } from '../servers/aspnet/start.js';
import { skipUnless } from '../support/needs.js';

describe('the contract on ASP.NET Core OData', { skip: skipUnless(hasDotnet, 'dotnet is not on PATH') }, () => {
  let server;
  before(async () => (server = await startAspNet({ contract: true })));
  after(() => server?.stop());

  const tests = contractTests({
    adapter: () => odata({ url: `${server.url}/odata` }),
    // OData has no type for a time without an offset.
    schema: { Gadgets: { properties: { CheckedAt: { wallClock: true } } } },
  });
  for (const { name, run } of tests) it(name, run);
});
