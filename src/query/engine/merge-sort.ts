import { inChunks, type Task } from './slices.js';

type Compare = (a: number, b: number) => number;

const STEPS_BETWEEN_PAUSES = 256;

/** The first index from `low` whose item comes after `item`. */
export function insertionPoint(items: Uint32Array, low: number, high: number, item: number, compare: Compare): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compare(items[middle]!, item) > 0) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The places where the order breaks, between 0 and the length. An item that is only a little late is moved instead. */
function* findRuns(items: Uint32Array, compare: Compare): Task<number[]> {
  const reach = 16;
  const bounds = [0];
  yield* inChunks(items.length, (from, to) => {
    for (let index = Math.max(from, 1); index < to; index++) {
      const item = items[index]!;
      if (compare(items[index - 1]!, item) <= 0) continue;
      const start = bounds.at(-1)!;
      if (index - start > reach && compare(items[index - reach - 1]!, item) > 0) {
        bounds.push(index);
        continue;
      }
      const place = insertionPoint(items, Math.max(start, index - reach), index - 1, item, compare);
      items.copyWithin(place + 1, place, index)[place] = item;
    }
  });
  bounds.push(items.length);
  return bounds;
}

/** Merges the sorted runs on either side of `middle`, touching only the stretch in which they overlap. */
function* merge(items: Uint32Array, start: number, middle: number, end: number, compare: Compare): Task {
  let target = insertionPoint(items, start, middle, items[middle]!, compare);
  const left = items.slice(target, middle);
  for (let taken = 0, right = middle; taken < left.length;) {
    const fromRight = right < end && compare(left[taken]!, items[right]!) > 0;
    items[target++] = fromRight ? items[right++]! : left[taken++]!;
    if (target % STEPS_BETWEEN_PAUSES === 0) yield;
  }
  yield;
}

/** A stable sort in place, which costs one comparison per item when they are nearly in order already. */
export function* mergeSort(items: Uint32Array, compare: Compare): Task {
  let bounds = yield* findRuns(items, compare);
  while (bounds.length > 2) {
    for (let run = 0; run + 2 < bounds.length; run += 2) {
      yield* merge(items, bounds[run]!, bounds[run + 1]!, bounds[run + 2]!, compare);
    }
    bounds = bounds.filter((_, index, all) => index % 2 === 0 || index === all.length - 1);
  }
}
