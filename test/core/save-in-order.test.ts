import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { allOrNothing, saveInOrder } from '../../src/entries/adapter.js';
import { DataError } from '../../src/entries/core.js';

const parent = { action: 'create', entity: 'Orders', values: { code: 'A' } };
const child = (property) => ({
  action: 'create',
  entity: 'Lines',
  values: {},
  pending: { order: { change: 0, property } },
});
const statuses = (results) => results.map(({ status }) => status);

describe('saveInOrder', () => {
  it('passes on what the service generated, or what was sent', async () => {
    const written = [];
    await saveInOrder([parent, child('id'), child('code')], ({ values }) => written.push(values) && { id: 7 });
    assert.deepEqual(written.slice(1), [{ order: 7 }, { order: 'A' }]);
  });

  it('sends no child without its parent’s key', async () => {
    let writes = 0;
    const results = await saveInOrder([parent, child('id'), parent], () => ++writes && {});
    assert.deepEqual([statuses(results), writes], [['saved', 'failed', 'skipped'], 1]);
  });

  it('tells a refusal from a write that got no answer', async () => {
    for (const [error, status] of [
      [new DataError('validation', ''), 'failed'],
      [new DataError('server', '', { status: 500 }), 'failed'],
      [new DataError('server', '', { status: 504 }), 'unknown'],
      [new DataError('network', ''), 'unknown'],
      [AbortSignal.abort().reason, 'unknown'],
    ])
      assert.deepEqual(statuses(await saveInOrder([parent], () => Promise.reject(error))), [status]);
  });
});

describe('allOrNothing', () => {
  it('takes back what a failure undid, and spreads a doubt', () => {
    const outcome = (last) => statuses(allOrNothing([{ status: 'saved' }, { status: last }]));
    assert.deepEqual(['saved', 'failed', 'unknown'].map(outcome), [
      ['saved', 'saved'],
      ['skipped', 'failed'],
      ['unknown', 'unknown'],
    ]);
  });
});
