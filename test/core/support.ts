import assert from 'node:assert/strict';
import { FULL_CAPABILITIES } from '../../src/entries/adapter.js';
import { createStore, memory } from '../../src/entries/core.js';
import { contractRows, contractSchema } from '../../src/entries/testing.js';

/** Runs something with the process in another time zone. */
export async function inZone(zone, run) {
  const before = process.env.TZ;
  process.env.TZ = zone;
  try {
    await run();
  } finally {
    if (before === undefined) delete process.env.TZ;
    else process.env.TZ = before;
  }
}

/** A store over rows in memory that declares the given capabilities and notes each query that reaches its adapter. */
export function watchedStore({ rows = contractRows, schema = contractSchema, can = {}, answer = undefined } = {}) {
  const inner = memory(rows);
  const asked = [];
  const adapter = {
    ...inner,
    capabilities: () => ({ ...FULL_CAPABILITIES, ...can }),
    async query(entity, query, context) {
      asked.push({ entity, ...query });
      const ask = (changes = {}) => inner.query(entity, { ...query, ...changes }, context);
      return answer ? answer(ask, query) : ask();
    },
  };
  return { store: createStore({ adapter, schema }), asked };
}

export function rejectsAs(promise, kind, message) {
  return assert.rejects(promise, { name: 'DataError', kind, message });
}
