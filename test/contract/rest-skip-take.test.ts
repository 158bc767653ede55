import { after, before, describe, it } from 'node:test';
import { rest } from '../../adapters/rest/index.js';
import { contractTests } from '../../src/entries/testing.js';
import { hasDotnet, startAspNet } from '../servers/aspnet/start.js';
import { skipUnless } from '../support/needs.js';

describe(
  'the contract on the skip-take API of ASP.NET Core',
  { skip: skipUnless(hasDotnet, 'dotnet is absent') },
  () => {
    let server;
    before(async () => (server = await startAspNet({ contract: true })));
    after(() => server?.stop());

    // The document calls a decimal a double, and says nothing of durations, wall-clock times or the version.
    const schema = {
      Gadgets: {
        version: 'Revision',
        properties: {
          Price: { type: 'decimal' },
          Warranty: { type: 'duration' },
          CheckedAt: { wallClock: true },
          Revision: { generated: true },
          Badges: {
            type: 'collection',
            entity: 'Badges',
            through: { entity: 'GadgetBadges', foreignKey: ['GadgetId'], targetKey: ['BadgeId'] },
          },
        },
      },
    };
    const tests = contractTests({ adapter: () => rest({ url: `${server.url}/api` }), schema });
    for (const { name, run } of tests) it(name, run);
  },
);
