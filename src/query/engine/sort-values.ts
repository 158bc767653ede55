import { mergeSort } from './merge-sort.js';
import type { Ordering } from './ordering.js';
import { radixSort } from './radix-sort.js';
import { inChunks, sequence, type Task } from './slices.js';
import { numberKeys, roughTextKeys } from './sort-keys.js';

/** Below this many texts, finding keys for them costs more than it saves. */
const FEW_TEXTS = 500;
const MAX_RANKED_VALUES = 50_000;
const MIN_REPEATS = 8;

export interface SortedValues {
  /** The indexes of the values, in order. Those of equal values ascend. */
  readonly order: Uint32Array;
  /** Compares the values at two indexes, ascending. */
  readonly compare: (a: number, b: number) => number;
}

/** When the values repeat a lot, each one's rank among the different ones, so that only those are ever collated. */
function* ranksOf(values: readonly unknown[], ordering: Ordering): Task<Uint32Array | undefined> {
  const limit = Math.min(values.length / MIN_REPEATS, MAX_RANKED_VALUES);
  const ids = new Map<unknown, number>();
  const ranks = new Uint32Array(values.length);
  const scan = inChunks(values.length, (from, to) => {
    for (let index = from; index < to; index++) {
      let id = ids.get(values[index]);
      if (id === undefined) ids.set(values[index], (id = ids.size));
      ranks[index] = id;
    }
  });
  while (!scan.next().done) {
    if (ids.size > limit) return undefined;
    yield;
  }
  const { order, compare } = yield* sortByKeys([...ids.keys()], ordering, 1);
  const rankOfId = new Uint32Array(order.length);
  yield* inChunks(order.length, (from, to) => {
    for (let index = Math.max(from, 1); index < to; index++) {
      const [previous, id] = [order[index - 1]!, order[index]!];
      rankOfId[id] = compare(previous, id) ? index : rankOfId[previous]!;
    }
  });
  yield* inChunks(values.length, (from, to) => {
    for (let index = from; index < to; index++) ranks[index] = rankOfId[ranks[index]!]!;
  });
  return ranks;
}

/** A radix sort by keys does nearly all the work. A merge sort by the real comparison then makes the order exact. */
function* sortByKeys(values: readonly unknown[], ordering: Ordering, sign: number): Task<SortedValues> {
  const { magnitude, compare: compareValues } = ordering;
  const count = values.length;
  let order: Uint32Array;
  let compare = (a: number, b: number): number => compareValues(values[a], values[b]);
  if (magnitude) {
    const sizes = new Float64Array(count);
    yield* inChunks(count, (from, to) => {
      for (let index = from; index < to; index++) sizes[index] = magnitude(values[index]);
    });
    order = yield* radixSort(count, numberKeys(sizes), sign < 0);
    compare = (a, b) => sizes[a]! - sizes[b]! || compareValues(values[a], values[b]);
  } else if (count > FEW_TEXTS) {
    order = yield* radixSort(count, yield* roughTextKeys(values, ordering.locale), sign < 0);
  } else {
    order = yield* sequence(count);
  }
  yield* mergeSort(order, (a, b) => sign * compare(a, b) || a - b);
  return { order, compare };
}

export function* sortValues(values: readonly unknown[], ordering: Ordering, sign: number): Task<SortedValues> {
  const ranks = ordering.magnitude ? undefined : yield* ranksOf(values, ordering);
  if (!ranks) return yield* sortByKeys(values, ordering, sign);
  const order = yield* radixSort(values.length, { words: 1, word: (item) => ranks[item]! }, sign < 0);
  return { order, compare: (a, b) => ranks[a]! - ranks[b]! };
}
