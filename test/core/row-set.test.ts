import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setImmediate as tick } from 'node:timers/promises';
import { RowSet } from '../../src/data/row-set.js';

/** A RowSet over the numbers below `total`, whose requests are answered when the test says. */
function numbers(total, options = {}) {
  const requests = [];
  const rows = new RowSet({
    blockSize: 10,
    onChange() {},
    load: (request) =>
      new Promise((resolve, reject) => {
        const answer = (label = '', count = total) =>
          resolve({
            rows: Array.from(
              { length: Math.max(0, Math.min(request.limit, count - request.offset)) },
              (_, index) => `${label}${request.offset + index}`,
            ),
            total: request.count && !options.uncounted ? count : undefined,
          });
        requests.push({ ...request, answer, reject });
        if (options.immediate) answer();
      }),
  });
  return { rows, requests };
}

describe('a RowSet', () => {
  it('reads just the blocks that are shown, each once, and counts once', async () => {
    const { rows, requests } = numbers(1000, { immediate: true });
    for (const from of [0, 5, 8]) {
      rows.show(from, from + 10);
      await tick();
    }
    assert.deepEqual(
      requests.map(({ offset, count }) => [offset, count]),
      [
        [0, true],
        [10, false],
      ],
    );
    assert.deepEqual([rows.at(17), rows.at(20), rows.count], ['17', undefined, 1000]);
  });

  it('holds a bounded number of rows however far it is scrolled', async () => {
    const { rows } = numbers(1e7, { immediate: true });
    for (let jump = 0; jump < 500; jump++) {
      rows.show(jump * 997, jump * 997 + 10);
      await tick();
    }
    assert.ok([...rows.loaded()].length <= 220);
    assert.equal(rows.at(499 * 997), String(499 * 997));
  });

  it('aborts the read of a block that has left the window', () => {
    const { rows, requests } = numbers(1000);
    rows.show(0, 10);
    rows.show(10, 20);
    assert.deepEqual(
      requests.map(({ signal }) => signal.aborted),
      [true, false],
    );
  });

  it('shows the old rows while it refreshes, and drops an answer from before the refresh', async () => {
    const { rows, requests } = numbers(1000);
    rows.show(0, 10);
    requests[0].answer('first ');
    await tick();
    rows.refresh();
    rows.refresh();
    assert.equal(rows.at(0), 'first 0');
    requests[2].answer('newest ', 500);
    requests[1].answer('late ', 700);
    await tick();
    assert.deepEqual([rows.at(0), rows.total], ['newest 0', 500]);
  });

  it('grows while the total is unknown, and learns it from a short block', async () => {
    const { rows } = numbers(15, { immediate: true, uncounted: true });
    rows.show(0, 5);
    await tick();
    assert.deepEqual([rows.total, rows.count], [undefined, 11]);
    rows.show(5, 11);
    await tick();
    assert.deepEqual([rows.total, rows.count], [15, 15]);
  });

  it('keeps a failure with its block until it is refreshed', async () => {
    const { rows, requests } = numbers(1000);
    rows.show(0, 10);
    requests[0].reject(new Error('No.'));
    await tick();
    assert.deepEqual([rows.errorAt(3).message, rows.errorAt(10), rows.busy], ['No.', undefined, false]);
    rows.refresh();
    requests[1].answer();
    await tick();
    assert.deepEqual([rows.errorAt(3), rows.at(3)], [undefined, '3']);
  });
});
