import type { Item, RowSource } from '../../core/items.js';

/** A source with some more rows at the top of the page: new ones, and ones being edited that the query no longer shows. */
export function withHeldRows(source: RowSource, held: readonly Item[], pageStart: () => number): RowSource {
  const start = (): number => Math.min(pageStart(), source.count);
  const inner = (index: number): number => (index < start() ? index : Math.max(start(), index - held.length));
  return {
    get count() {
      return source.count + held.length;
    },
    get total() {
      return source.total;
    },
    get settled() {
      return source.settled;
    },
    get busy() {
      return source.busy;
    },
    at: (index) => held[index - start()] ?? source.at(inner(index)),
    errorAt: (index) => (held[index - start()] ? undefined : source.errorAt(inner(index))),
    *loaded() {
      for (const [offset, item] of held.entries()) yield [start() + offset, item];
      for (const [index, item] of source.loaded()) yield [index < start() ? index : index + held.length, item];
    },
    show: (from, to) => source.show(inner(from), Math.max(inner(to), inner(from) + 1)),
    async read(from, to) {
      const items = await source.read(inner(from), inner(to));
      const within = held.slice(Math.max(0, from - start()), Math.max(0, to - start()));
      return items.toSpliced(Math.max(0, start() - from), 0, ...within);
    },
    refresh: () => source.refresh(),
    pause: () => source.pause(),
  };
}
