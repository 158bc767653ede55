import { inChunks, sequence, type Task } from './slices.js';

/** Sort keys, as a number of unsigned 32-bit words for each item, the most significant first. */
export interface Keys {
  readonly words: number;
  word(item: number, depth: number): number;
  /** A word that means that the key has ended, so that the items that share it need no closer look. */
  readonly end?: number;
}

const SMALL_RANGE = 48;
const BUCKETS = 256;

/** The items below `count` in the order of their keys. Those with equal keys stay in ascending order. */
export function* radixSort(count: number, keys: Keys, descending: boolean): Task<Uint32Array> {
  const flip = descending ? -1 : 0;
  const items = yield* sequence(count);
  const words = new Uint32Array(count);
  const [spareItems, spareWords] = [new Uint32Array(count), new Uint32Array(count)];
  const starts = new Uint32Array(4 * BUCKETS);
  const pending: [from: number, to: number, depth: number][] = [];

  function sortRange(from: number, to: number, depth: number): void {
    if (to - from > SMALL_RANGE) return void pending.push([from, to, depth]);
    for (let index = from; index < to; index++) {
      const item = items[index]!;
      const word = (keys.word(item, depth) ^ flip) >>> 0;
      let place = index;
      for (; place > from && words[place - 1]! > word; place--) {
        words[place] = words[place - 1]!;
        items[place] = items[place - 1]!;
      }
      words[place] = word;
      items[place] = item;
    }
    refineTies(from, to, to, depth);
  }

  /** Sorts by the next word each run of equal words that starts between `from` and `to`; returns where they end. */
  function refineTies(from: number, to: number, end: number, depth: number): number {
    if (depth + 1 >= keys.words) return end;
    let start = from;
    while (start < to) {
      const word = words[start]!;
      let next = start + 1;
      while (next < end && words[next] === word) next++;
      if (next - start > 1 && (word ^ flip) >>> 0 !== keys.end) sortRange(start, next, depth + 1);
      start = next;
    }
    return start;
  }

  /** One counting sort of a range by one byte of its words. */
  function* distribute(from: number, to: number, byte: number): Task {
    const [shift, table] = [8 * byte, BUCKETS * byte];
    if (starts[table + ((words[from]! >>> shift) & 255)] === to - from) return;
    for (let bucket = table, start = from; bucket < table + BUCKETS; bucket++) {
      const size = starts[bucket]!;
      starts[bucket] = start;
      start += size;
    }
    yield* inChunks(to - from, (first, last) => {
      for (let index = from + first; index < from + last; index++) {
        const word = words[index]!;
        const place = starts[table + ((word >>> shift) & 255)]!++;
        spareWords[place] = word;
        spareItems[place] = items[index]!;
      }
    });
    words.set(spareWords.subarray(from, to), from);
    items.set(spareItems.subarray(from, to), from);
  }

  function* sortLargeRange(from: number, to: number, depth: number): Task {
    starts.fill(0);
    yield* inChunks(to - from, (first, last) => {
      for (let index = from + first; index < from + last; index++) {
        const word = (words[index] = keys.word(items[index]!, depth) ^ flip);
        for (let byte = 0; byte < 4; byte++) starts[BUCKETS * byte + ((word >>> (8 * byte)) & 255)]!++;
      }
    });
    for (let byte = 0; byte < 4; byte++) yield* distribute(from, to, byte);
    let refined = from;
    yield* inChunks(to - from, (_, last) => {
      refined = refineTies(refined, from + last, to, depth);
    });
  }

  sortRange(0, count, 0);
  for (let range; (range = pending.pop());) yield* sortLargeRange(...range);
  return items;
}
