import { insertionPoint } from './merge-sort.js';
import type { Task } from './slices.js';
import { comparePositions, type Term } from './terms.js';

const BLOCK = 512;

/** The first index of each block, in random order. */
function shuffledBlocks(length: number): number[] {
  const starts: number[] = [];
  for (let block = 0; block * BLOCK < length; block++) {
    const other = Math.floor(Math.random() * (block + 1));
    starts[block] = starts[other] ?? 0;
    starts[other] = block * BLOCK;
  }
  return starts;
}

/**
 * The first `count` rows of an order, for about one comparison per row: a row is looked at again only if it beats
 * the last of the best so far. Read from the front, every row of a table in the opposite order would do that, so
 * the blocks are taken at random. The result does not depend on it.
 */
export function* firstRows(positions: Uint32Array, terms: readonly Term[], count: number): Task<Uint32Array> {
  const { read, magnitude, compare: compareValues, sign } = terms[0]!;
  const compare = comparePositions(terms);
  const best = new Uint32Array(count);
  let filled = 0;
  let lastValue: unknown = null;
  let lastSize = 0;

  function admit(position: number): void {
    const place = insertionPoint(best, 0, filled, position, compare);
    best.copyWithin(place + 1, place, filled)[place] = position;
    filled = Math.min(filled + 1, count);
    lastValue = read(best[filled - 1]!);
    lastSize = magnitude?.(lastValue) ?? 0;
  }

  function scan(from: number, to: number): void {
    for (let index = from; index < to; index++) {
      const position = positions[index]!;
      const value = read(position);
      const order = sign * ((magnitude && magnitude(value) - lastSize) || compareValues(value, lastValue));
      if (filled < count || (order || compare(position, best[count - 1]!)) < 0) admit(position);
    }
  }

  for (const start of shuffledBlocks(positions.length)) {
    scan(start, Math.min(start + BLOCK, positions.length));
    yield;
  }
  return best.subarray(0, filled);
}
