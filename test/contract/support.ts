import { memory } from '../../src/entries/core.js';
import { contractRows, contractSchema, contractTests } from '../../src/entries/testing.js';

/** The memory adapter over the fixture, with some of its methods replaced. */
export function altered(replace) {
  const inner = memory(contractRows);
  return { ...inner, ...replace(inner) };
}

/** Runs the suite, or the tests with the given names, and gives the message of each that failed. */
export async function failuresOf(options, only?) {
  const failures = {};
  for (const { name, run } of contractTests({ schema: contractSchema, ...options })) {
    if (!only || only.includes(name)) await run().catch((error) => (failures[name] = error.message));
  }
  return failures;
}
