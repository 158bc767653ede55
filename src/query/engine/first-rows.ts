import { mergeSort } from './merge-sort.js';
import { compareWith } from './ordering.js';
import { inChunks, type Task } from './slices.js';
import { comparePositions, type Term } from './terms.js';

/** A test of whether a row comes before the one at `limit`. */
function precedes(terms: readonly Term[], limit: number): (position: number) => boolean {
  const orders = terms.map((term) => compareWith(term, term.read(limit)));
  return (position) => {
    for (let index = 0; index < terms.length; index++) {
      const { read, sign } = terms[index]!;
      const order = orders[index]!(read(position));
      if (order) return sign * order < 0;
    }
    return position < limit;
  };
}

/**
 * The first `count` rows of an order, for about one comparison per row: a row is looked at twice only if it beats
 * the last of the best so far.
 */
export function* firstRows(positions: Uint32Array, terms: readonly Term[], count: number): Task<Uint32Array> {
  const compare = comparePositions(terms);
  const last = positions.length - 1;
  // Newest first is the reverse of many tables. Read from the front, every row of those would beat all before it.
  const backwards = last > 0 && compare(positions[0]!, positions[last]!) > 0;
  let best: number[] = [];
  let qualifies: ((position: number) => boolean) | undefined;

  function* cut(): Task {
    const sorted = Uint32Array.from(best);
    yield* mergeSort(sorted, compare);
    best = [...sorted.subarray(0, count)];
    qualifies = precedes(terms, best.at(-1)!);
  }

  const scan = inChunks(positions.length, (from, to) => {
    for (let index = from; index < to; index++) {
      const position = positions[backwards ? last - index : index]!;
      if (!qualifies || qualifies(position)) best.push(position);
    }
  });
  while (!scan.next().done) {
    if (best.length >= 2 * count) yield* cut();
    yield;
  }
  if (best.length) yield* cut();
  return Uint32Array.from(best);
}
