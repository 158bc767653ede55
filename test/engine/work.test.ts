// How much the engine does, and when. Work is counted in reads of a value, never in time.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Results } from '../../src/query/engine/results.js';
import { runInSlices } from '../../src/query/engine/slices.js';
import { countingRows, queryIds, storeOf } from './samples.js';

const COUNT = 50_000;
const sort = [{ path: 'number' }];
const filter = { path: 'number', op: 'gt', value: 5e8 };

function setUp(t) {
  const { rows, counter } = countingRows(COUNT);
  // A clock that reads advance: a slice ends after 5,000 of them, however fast or busy the machine is.
  const start = (setUp.clock = (setUp.clock ?? 0) + 1e6);
  t.mock.method(performance, 'now', () => start + counter.reads / 500);
  return { counter, store: storeOf(rows) };
}

async function until(condition) {
  while (!condition()) await nextTurn();
}

describe('the work of the engine', () => {
  it('reads only the rows of an unsorted, unfiltered page', async (t) => {
    const { store, counter } = setUp(t);
    const { rows, total } = await store.query('Rows', { offset: 40_000, limit: 100, count: true });
    assert.deepEqual([rows[0].id, total, counter.reads], [40_000, COUNT, 100]);
  });

  it('sorts once for all the blocks that are asked for, together or later', async (t) => {
    const { store, counter } = setUp(t);
    const block = (offset) => queryIds(store, { sort, offset, limit: 100 });
    await Promise.all([block(1000), block(2000), block(3000)]);
    await block(0);
    await block(49_000);
    assert.equal(counter.reads, COUNT);
  });

  it('answers from a finished order within the same task', async (t) => {
    const { store } = setUp(t);
    await queryIds(store, { sort, offset: 1000, limit: 100 });
    await nextTurn();
    assert.ok(await Promise.race([nextTurn(false), queryIds(store, { sort, offset: 5000, limit: 100 })]));
  });

  it('keeps the orders of several views at once', async (t) => {
    const { store, counter } = setUp(t);
    const views = [{ sort }, { sort: [{ path: 'number', direction: 'desc' }] }, { filter }, { filter, sort }];
    for (const view of views) await queryIds(store, { ...view, offset: 500, limit: 100 });
    await queryIds(store, views[2]);
    const before = counter.reads;
    for (const view of views) await queryIds(store, { ...view, offset: 900, limit: 100 });
    assert.equal(counter.reads, before);
  });

  const requests = {
    'selecting the first screen': (store, options) => queryIds(store, { sort, limit: 100 }, options),
    sorting: (store, options) => queryIds(store, { sort, offset: 1000, limit: 100 }, options),
    filtering: (store, options) => queryIds(store, { filter, limit: 100 }, options),
    grouping: (store, options) => store.groups('Rows', { groupBy: ['number'], limit: 100 }, options),
    totalling: (store, options) => store.groups('Rows', { aggregates: [{ path: 'number', op: 'sum' }] }, options),
  };
  for (const [name, request] of Object.entries(requests)) {
    it(`lets other tasks run while ${name}`, async (t) => {
      const { store, counter } = setUp(t);
      let [done, longest] = [false, 0];
      const finished = request(store).finally(() => (done = true));
      for (let seen = 0; !done; seen = counter.reads) {
        await nextTurn();
        longest = Math.max(longest, counter.reads - seen);
      }
      await finished;
      assert.ok(counter.reads >= COUNT && longest < 10_000, `${longest} of ${counter.reads} reads in one task`);
    });

    it(`stops ${name} when the request is aborted`, async (t) => {
      const { store, counter } = setUp(t);
      const controller = new AbortController();
      const result = request(store, { signal: controller.signal });
      await until(() => counter.reads);
      controller.abort(new Error('No longer wanted'));
      const reads = counter.reads;
      await assert.rejects(result, /No longer wanted/);
      for (let turn = 0; turn < 20; turn++) await nextTurn();
      assert.ok(counter.reads === reads && reads < COUNT);
    });
  }

  it('goes on with shared work for the request that still wants it', async (t) => {
    const { store, counter } = setUp(t);
    const controller = new AbortController();
    const dropped = queryIds(store, { sort, offset: 1000, limit: 100 }, { signal: controller.signal });
    await until(() => counter.reads);
    controller.abort();
    const wanted = queryIds(store, { sort, offset: 2000, limit: 100 });
    await assert.rejects(dropped, { name: 'AbortError' });
    assert.equal((await wanted).length, 100);
    assert.equal(counter.reads, COUNT);
  });

  it('fails every request that shares a failing job, and tries afresh for the next', async () => {
    let broken = true;
    const rows = Array.from({ length: 3000 }, (_, id) => ({ id, number: -id }));
    Object.defineProperty(rows[1234], 'number', { get: () => (broken ? assert.fail('Broken getter') : 1) });
    const store = storeOf(rows);
    const block = (offset) => queryIds(store, { sort, offset, limit: 1 });
    await Promise.all([500, 600].map((offset) => assert.rejects(block(offset), /Broken getter/)));
    broken = false;
    assert.deepEqual(await block(2999), [1234]);
  });

  it('forgets the least recently used results once they pass the budget', async () => {
    const results = new Results(2_500_000);
    function* compute() {
      yield;
    }
    for (const id of ['a', 'b', 'a', 'c']) await runInSlices(results.get(id, compute, () => 1_000_000));
    assert.deepEqual(
      ['a', 'b', 'c'].map((id) => results.has(id)),
      [true, false, true],
    );
  });

  it('keeps under 15 MB for a million rows, and leaves nothing running in Node', () => {
    const script = `
      import { createStore, memory } from '${new URL('../../src/entries/core.ts', import.meta.url)}';
      const rows = Array.from({ length: 1e6 }, (_, id) => ({ id, a: (id * 7919) % 1000003 }));
      const store = createStore({ adapter: memory({ rows }, { keepOrder: true }) });
      const weigh = async () => {
        for (let round = 0; round < 3; round++) await new Promise((resolve) => setImmediate(resolve, gc()));
        return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
      };
      const before = await weigh();
      for (const value of [0, 1, 2, 3, 4]) {
        const query = { filter: { path: 'a', op: 'ne', value }, sort: [{ path: 'a' }], limit: 100 };
        await store.query('rows', { ...query, offset: value % 2 ? 5000 : 0 });
      }
      await new Promise((resolve) => setImmediate(resolve)).then(() => new Promise((resolve) => setImmediate(resolve)));
      const running = process.getActiveResourcesInfo().filter((kind) => /Timeout|Immediate|Port/.test(kind));
      console.log(JSON.stringify({ kept: (await weigh()) - before, running, total: await store.count('rows') }));`;
    const flags = ['--import', 'tsx', '--expose-gc', '--input-type=module', '--eval', script];
    const { kept, running } = JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8' }));
    assert.ok(kept > 4e6 && kept < 15e6, `${kept} bytes kept`);
    assert.deepEqual(running, []);
  });
});
