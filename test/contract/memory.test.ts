import { describe, it } from 'node:test';
import { memory } from '../../src/entries/core.js';
import { contractRows, contractSchema, contractTests } from '../../src/entries/testing.js';

describe('the contract on the memory adapter', () => {
  const options = { adapter: () => memory(contractRows), schema: contractSchema, randomFilters: 1000 };
  for (const { name, run } of contractTests(options)) it(name, run);
});
