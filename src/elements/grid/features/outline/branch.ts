import { RowSet, type RowSetOptions } from '../../../../data/row-set.js';
import type { DataError } from '../../../../schema/data-error.js';
import type { Item, RowSource } from '../../core/items.js';

export interface Nesting {
  isOpen(item: Item): boolean;
  childrenOf(item: Item): RowSource;
}

interface Child {
  /** The index of its parent among the branch's own rows. */
  readonly at: number;
  readonly source: RowSource;
}

/** One level of an outline: a window onto its own rows, with the rows of each open one following it. */
export class Branch implements RowSource {
  readonly #rows: RowSet<Item>;
  readonly #nesting: Nesting;
  #children = new Map<string, Child>();

  constructor(options: RowSetOptions<Item>, nesting: Nesting, expected?: number) {
    this.#nesting = nesting;
    this.#rows = new RowSet({
      ...options,
      onChange: () => {
        this.sync();
        options.onChange();
      },
    });
    this.#rows.total = expected;
  }

  get count(): number {
    return this.#sources().reduce((count, source) => count + source.count, this.#rows.count);
  }

  get total(): number | undefined {
    return this.#rows.total;
  }

  get settled(): boolean {
    return this.#rows.settled;
  }

  get busy(): boolean {
    return this.#rows.busy || this.#sources().some((source) => source.busy);
  }

  at(index: number): Item | undefined {
    const [source, local] = this.#locate(index);
    return source.at(local);
  }

  errorAt(index: number): DataError | undefined {
    const [source, local] = this.#locate(index);
    return source.errorAt(local);
  }

  *loaded(): Generator<[number, Item]> {
    for (const [source, start, from, to] of this.#stretches()) {
      for (const [local, item] of source.loaded()) if (local >= from && local < to) yield [start + local - from, item];
    }
  }

  show(from: number, to: number): void {
    const own: number[] = [];
    for (const [source, start, first, end] of this.#stretches()) {
      const [localFrom, localTo] = [Math.max(first, first + from - start), Math.min(end, first + to - start)];
      if (source === this.#rows) own.push(...(localFrom < localTo ? [localFrom, localTo] : []));
      else if (localFrom < localTo) source.show(localFrom, localTo);
      else source.pause();
    }
    if (own.length) this.#rows.show(own[0]!, own.at(-1)!);
  }

  async read(from: number, to: number): Promise<Item[]> {
    const parts = [...this.#stretches()].map(([source, start, first, end]) => {
      const [localFrom, localTo] = [Math.max(first, first + from - start), Math.min(end, first + to - start)];
      return localFrom < localTo ? source.read(localFrom, localTo) : [];
    });
    return (await Promise.all(parts)).flat();
  }

  refresh(): void {
    for (const source of [this.#rows, ...this.#sources()]) source.refresh();
  }

  pause(): void {
    for (const source of [this.#rows, ...this.#sources()]) source.pause();
  }

  /** Opens and closes the loaded rows as the nesting says. Open rows that are not loaded stay where they were. */
  sync(): void {
    const children = new Map([...this.#children].filter(([, { at }]) => !this.#rows.at(at) && at < this.#rows.count));
    for (const [at, item] of this.#rows.loaded()) {
      if (item.expanded === undefined) continue;
      item.expanded = this.#nesting.isOpen(item);
      if (item.expanded)
        children.set(item.id, { at, source: this.#children.get(item.id)?.source ?? this.#nesting.childrenOf(item) });
    }
    for (const [id, { source }] of this.#children) if (!children.has(id)) source.pause();
    this.#children = new Map([...children].sort(([, a], [, b]) => a.at - b.at));
    for (const source of this.#sources()) if (source instanceof Branch) source.sync();
  }

  #sources(): RowSource[] {
    return [...this.#children.values()].map((child) => child.source);
  }

  /** The branch as runs of rows, each from one source: where it starts here, and its indexes there. */
  *#stretches(): Generator<[source: RowSource, start: number, from: number, to: number]> {
    let [start, from] = [0, 0];
    for (const { at, source } of this.#children.values()) {
      yield [this.#rows, start, from, at + 1];
      start += at + 1 - from;
      const { count } = source;
      yield [source, start, 0, count];
      [start, from] = [start + count, at + 1];
    }
    yield [this.#rows, start, from, Infinity];
  }

  #locate(index: number): [source: RowSource, index: number] {
    for (const [source, start, from, to] of this.#stretches())
      if (index < start + to - from) return [source, from + index - start];
    return [this.#rows, index];
  }
}
