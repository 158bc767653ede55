import type { QueryResult } from '../query/types.js';
import { toDataError, type DataError } from '../schema/data-error.js';

export interface BlockRequest {
  readonly offset: number;
  readonly limit: number;
  readonly cursor?: string;
  readonly count: boolean;
  readonly signal: AbortSignal;
}

export interface RowSetOptions<T> {
  load(request: BlockRequest): Promise<QueryResult<T>>;
  onChange(): void;
  readonly blockSize?: number;
  /** Rows can be reached only by walking from the start, so the set grows as it is scrolled. */
  readonly sequential?: boolean;
}

interface Block<T> {
  rows?: T[];
  error?: DataError;
  /** Its rows are still shown, but must be read again. */
  stale?: boolean;
  request?: AbortController;
}

const MAX_BLOCKS = 20;
/** While the window keeps jumping, as under a dragged scrollbar, reads wait until it has rested this long. */
const REST_MS = 150;

/** A window onto the rows of one query: a bounded cache of blocks that loads what is shown and drops the rest. */
export class RowSet<T> {
  /** The number of all rows, once known. */
  total: number | undefined;
  /** Whether any answer has come, be it rows or a failure. */
  settled = false;
  readonly #options: RowSetOptions<T>;
  readonly #size: number;
  readonly #blocks = new Map<number, Block<T>>();
  readonly #cursors = new Map<number, string>();
  #first = 0;
  #last = -1;
  #reached = 0;
  #counted = false;
  /** The last answer needed no round trip, so there is nothing to save by waiting. */
  #immediate = false;
  #resting: ReturnType<typeof setTimeout> | undefined;

  constructor(options: RowSetOptions<T>) {
    this.#options = options;
    this.#size = options.blockSize ?? 100;
  }

  /** The rows to make room for. Until the end is known, one more than have been seen. */
  get count(): number {
    if (this.total !== undefined && !this.#options.sequential) return this.total;
    return Math.min(this.#reached + 1, this.total ?? Infinity);
  }

  get busy(): boolean {
    return [...this.#blocks.values()].some((block) => block.request);
  }

  at(index: number): T | undefined {
    return this.#blockAt(index)?.rows?.[index % this.#size];
  }

  errorAt(index: number): DataError | undefined {
    return this.#blockAt(index)?.error;
  }

  /** The rows in the cache, with their indexes. */
  *loaded(): Generator<[index: number, row: T]> {
    for (const [number, { rows = [] }] of this.#blocks) {
      for (const [offset, row] of rows.entries()) yield [number * this.#size + offset, row];
    }
  }

  /** Says which rows are on screen: loads those, and aborts the reads of others. */
  show(from: number, to: number): void {
    const first = Math.floor(from / this.#size);
    const last = to > from ? Math.floor((to - 1) / this.#size) : first - 1;
    if (first === this.#first && last === this.#last) return;
    const jumped = this.settled && (first > this.#last + 1 || last < this.#first - 1);
    [this.#first, this.#last] = [first, last];
    this.#trim();
    if (!jumped || this.#immediate) return this.#fill();
    if (!this.#resting) this.#fill();
    clearTimeout(this.#resting);
    this.#resting = setTimeout(() => {
      this.#resting = undefined;
      this.#fill();
    }, REST_MS);
  }

  /** Any stretch of rows, from the cache if it is all there. The cache is left as it is. */
  async read(from: number, to: number, signal = new AbortController().signal): Promise<T[]> {
    const limit = Math.max(0, Math.min(to, this.total ?? to) - from);
    const cached: T[] = [];
    for (let row; cached.length < limit && (row = this.at(from + cached.length));) cached.push(row);
    return cached.length === limit
      ? cached
      : (await this.#options.load({ offset: from, limit, count: false, signal })).rows;
  }

  /** Reads the window again, showing its old rows meanwhile. */
  refresh(): void {
    this.#counted = false;
    if (!this.#options.sequential) this.#cursors.clear();
    for (const [number, block] of this.#blocks) {
      block.request?.abort();
      if (this.#isShown(number)) this.#blocks.set(number, { rows: block.rows, stale: true });
      else this.#blocks.delete(number);
    }
    this.#fill();
  }

  /** Aborts all reads. The next `show` starts them again. */
  pause(): void {
    clearTimeout(this.#resting);
    this.#resting = undefined;
    for (const [number, block] of this.#blocks) if (block.request) this.#drop(number);
    this.#last = this.#first - 1;
  }

  #blockAt(index: number): Block<T> | undefined {
    return this.#blocks.get(Math.floor(index / this.#size));
  }

  #isShown(number: number): boolean {
    return number >= this.#first && number <= this.#last;
  }

  #drop(number: number): void {
    this.#blocks.get(number)!.request?.abort();
    this.#blocks.delete(number);
    if (!this.#options.sequential) this.#cursors.delete(number + 1);
  }

  #trim(): void {
    const distance = (number: number): number => Math.abs(number - this.#first);
    const hidden = [...this.#blocks]
      .filter(([number]) => !this.#isShown(number))
      .sort(([a], [b]) => distance(b) - distance(a));
    for (const [number, { request, error }] of hidden) {
      if (request || error || this.#blocks.size > MAX_BLOCKS) this.#drop(number);
    }
  }

  #fill(): void {
    for (let number = this.#first; number <= this.#last; number++) {
      const block = this.#blocks.get(number) ?? { stale: true };
      const beyondEnd = this.#counted && number * this.#size >= Math.max(this.count, 1);
      if (block.stale && !block.request && !beyondEnd) void this.#load(number, block);
    }
  }

  async #load(number: number, block: Block<T>): Promise<void> {
    const { signal } = (block.request = new AbortController());
    this.#blocks.set(number, block);
    const request = {
      offset: number * this.#size,
      limit: this.#size,
      cursor: this.#cursors.get(number),
      count: !this.#counted,
      signal,
    };
    let immediate = true;
    const timer = setTimeout(() => (immediate = false));
    try {
      const result = await this.#options.load(request);
      if (signal.aborted) return;
      this.#blocks.set(number, { rows: result.rows });
      if (result.next) this.#cursors.set(number + 1, result.next);
      this.#learnExtent(request, result);
    } catch (error) {
      if (signal.aborted) return;
      this.#blocks.set(number, { error: toDataError(error) });
    } finally {
      clearTimeout(timer);
    }
    this.#immediate = immediate;
    this.settled = true;
    this.#options.onChange();
  }

  #learnExtent({ offset, limit, count }: BlockRequest, { rows, total }: QueryResult<T>): void {
    const end = offset + rows.length;
    if (count) [this.total, this.#counted] = [total, true];
    if (rows.length) this.#reached = Math.max(this.#reached, end);
    // A short block shows where the rows end, whatever was counted before.
    if (rows.length < limit) this.total = rows.length ? end : Math.min(this.total ?? end, end);
    else if (this.total !== undefined && this.total < end) this.total = undefined;
  }
}
