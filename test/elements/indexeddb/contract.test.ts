import { indexeddb } from '../../../adapters/indexeddb/index.js';
import { contractRows, contractSchema, contractTests } from '../../../src/entries/testing.js';
import { newName, seeding } from './support.js';

describe('the contract on IndexedDB', () => {
  const adapter = () => indexeddb({ name: newName(), schema: contractSchema, ...seeding(contractRows) });
  for (const { name, run } of contractTests({ adapter })) it(name, run);
});
