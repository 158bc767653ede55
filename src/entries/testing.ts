export { contractTests } from '../testing/contract.js';
export { contractRows, contractSchema } from '../testing/fixture.js';
export type { ContractOptions, ContractTest } from '../testing/options.js';
