import { Pacer } from '../../../exchange/pace.js';
import type { Grid } from '../../grid/core/grid-core.js';
import type { Item } from '../../grid/core/items.js';
import { columnsIn, isRecord, type Area, type Block } from './area.js';

const ROWS_PER_READ = 2000;

/** Reads the rows of areas, on screen or not. It keeps those it had to ask for, until they may be out of date. */
export class AreaReader {
  readonly #grid: Grid;
  #kept = new Map<number, Item>();

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  forget(): void {
    this.#kept = new Map();
  }

  /** The block, if that needs no request. */
  atHand(area: Area): Block | undefined {
    const items: Item[] = [];
    for (let index = area.top; index <= area.bottom; index++) {
      const item = this.#at(index);
      if (!item) return undefined;
      if (isRecord(item)) items.push(item);
    }
    return { items, columns: columnsIn(this.#grid, area) };
  }

  async read(area: Area, signal?: AbortSignal): Promise<Block> {
    const columns = columnsIn(this.#grid, area);
    return { columns, items: (await this.#rows(area.top, area.bottom + 1, signal)).filter(isRecord) };
  }

  /** So many records from a row on, or as many as there are. */
  async recordsFrom(top: number, count: number): Promise<Item[]> {
    let records: Item[] = [];
    for (let from = top; records.length < count;) {
      const wanted = count - records.length;
      const rows = await this.#rows(from, (from += wanted));
      records = records.concat(rows.filter(isRecord));
      if (rows.length < wanted) break;
    }
    return records;
  }

  #at(index: number): Item | undefined {
    return this.#grid.data.source!.at(index) ?? this.#kept.get(index);
  }

  async #rows(from: number, to: number, signal?: AbortSignal): Promise<Item[]> {
    const source = this.#grid.data.source!;
    const kept = this.#kept;
    const pacer = new Pacer(signal);
    const items: Item[] = [];
    for (let index = from; index < to; index = from + items.length) {
      const known = source.at(index) ?? kept.get(index);
      if (known) {
        items.push(known);
        continue;
      }
      const read = await source.read(index, Math.min(to, index + ROWS_PER_READ));
      if (!read.length) break;
      for (const item of read) kept.set(from + items.push(item) - 1, item);
      await pacer.pause();
    }
    return items;
  }
}
