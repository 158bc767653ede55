import { inChunks, type Task } from './slices.js';
import { sortValues } from './sort-values.js';
import { comparePositions, type Term } from './terms.js';

/** Up to this many tied rows are compared directly, with no keys extracted. */
const FEW_TIES = 16;

/** Sorts ascending positions in place by the first term, and then each run of ties by the other terms. */
export function* sortRows(positions: Uint32Array, [term, ...rest]: readonly Term[]): Task {
  if (!term) return;
  const count = positions.length;
  // Filled first, or the array would be converted in one long step when it meets a value of another kind.
  const values = new Array<unknown>(count).fill(null);
  yield;
  yield* inChunks(count, (from, to) => {
    for (let index = from; index < to; index++) values[index] = term.read(positions[index]!);
  });
  const { order, compare } = yield* sortValues(values, term, term.sign);
  const unsorted = positions.slice();
  yield* inChunks(count, (from, to) => {
    for (let index = from; index < to; index++) positions[index] = unsorted[order[index]!]!;
  });
  if (!rest.length) return;

  const compareRest = comparePositions(rest);
  const longRuns: Uint32Array[] = [];
  let start = 0;
  yield* inChunks(count, (from, to) => {
    for (let end = from + 1; end <= to; end++) {
      if (end < count && !compare(order[end - 1]!, order[end]!)) continue;
      if (end - start > FEW_TIES) longRuns.push(positions.subarray(start, end));
      else if (end - start > 1) positions.subarray(start, end).sort(compareRest);
      start = end;
    }
  });
  for (const run of longRuns) yield* sortRows(run, rest);
}
