import type { Row, Schema } from '../../schema/types.js';
import type { Aggregate, Group, Selection } from '../types.js';
import { firstRows } from './first-rows.js';
import { pickRow } from './given-rows.js';
import { matchRows } from './predicate.js';
import { Results } from './results.js';
import { inChunks, runInSlices, type Task } from './slices.js';
import { sortRows } from './sort-rows.js';
import { Tables, type Table } from './tables.js';
import { bindTerms, type OrderRequest } from './terms.js';

/** How many rows are selected ahead of the rest: a screenful, and the block after it. */
const FIRST_ROWS = 200;
/** Up to this many rows, ordering all of them takes hardly longer than selecting the first. */
const FEW_ROWS = 2000;
/** Lets the page paint, and the user click again to reverse the sort, before the rest is ordered. */
const ORDER_AHEAD_DELAY_MS = 200;
/** An order takes four bytes a row, so this holds two whole ones and many parts. */
const KEPT_BYTES_PER_ROW = 10;
const MIN_KEPT_BYTES = 10_000_000;
const BYTES_PER_GROUP_VALUE = 64;

/** The part of a result from `offset` up to `end`, which may be infinite. */
export interface Range {
  readonly offset: number;
  readonly end: number;
}

export interface PageOptions {
  readonly signal?: AbortSignal;
  /** Aborts when a newer request makes it pointless to prepare the later pages of this one. */
  readonly superseded?: AbortSignal;
}

let groupsModule: typeof import('./groups.js') | undefined;

const byteLength = (positions: Uint32Array): number => positions.byteLength;

/** Filters, sorts and groups one unchanging state of some tables, in slices that leave the page responsive. */
export class Engine {
  readonly schema: Schema;
  readonly #tables: Tables;
  readonly #results: Results;

  constructor(schema: Schema, data: ReadonlyMap<string, Table>) {
    this.schema = schema;
    this.#tables = new Tables(schema, (entity) => data.get(entity) ?? []);
    const rows = [...data.values()].reduce((sum, table) => sum + table.length, 0);
    this.#results = new Results(Math.max(MIN_KEPT_BYTES, rows * KEPT_BYTES_PER_ROW));
  }

  async page(
    request: OrderRequest,
    range: Range,
    select: Selection,
    { signal, superseded }: PageOptions,
  ): Promise<{ rows: Row[]; total: number }> {
    const { positions, total } = await runInSlices(this.#positions(request, range), signal);
    const wanted = positions.subarray(range.offset, range.end);
    const rows = await runInSlices(this.#rows(request.entity, wanted, select), signal);
    if (positions.length < total && superseded) this.#orderAhead(request, superseded);
    return { rows, total };
  }

  async groups(
    request: OrderRequest,
    range: Range,
    aggregates: readonly Aggregate[],
    signal?: AbortSignal,
  ): Promise<Group[]> {
    const { groupRows, summarize } = (groupsModule ??= await import('./groups.js'));
    const [tables, results, matches] = [this.#tables, this.#results, this.#matches(request)];
    const id = this.#id('grouping', request);
    function* group(): ReturnType<typeof groupRows> {
      return yield* groupRows(tables, request, yield* matches);
    }
    function* summarizeRange(): Task<Group[]> {
      const { positions, bounds } = yield* request.sort.length
        ? results.get(id, group, (kept) => byteLength(kept.positions) + byteLength(kept.bounds))
        : group();
      const wanted = { positions, bounds: bounds.subarray(range.offset, range.end + 1) };
      return yield* summarize(tables, request, wanted, aggregates);
    }
    const groupBytes = BYTES_PER_GROUP_VALUE * (2 + request.sort.length + aggregates.length);
    const rangeId = id + JSON.stringify([range, aggregates]);
    return runInSlices(
      results.get(rangeId, summarizeRange, (groups) => groups.length * groupBytes),
      signal,
    );
  }

  /** The length is part of it, so that rows pushed onto the caller's array show after `invalidate`. */
  #id(kind: string, { entity, filter, sort, locale }: OrderRequest): string {
    return JSON.stringify([kind, entity, this.#tables.rows(entity).length, filter, sort, locale]);
  }

  #matchesId(request: OrderRequest): string {
    return this.#id('matches', { ...request, sort: [] });
  }

  #matches(request: OrderRequest): Task<Uint32Array> {
    const { entity, filter, locale } = request;
    return this.#results.get(
      this.#matchesId(request),
      () => matchRows(this.#tables, entity, filter, locale),
      byteLength,
    );
  }

  /** The matching rows in order, at least as far as the range reaches, and how many there are in all. */
  *#positions(request: OrderRequest, { offset, end }: Range): Task<{ positions: Uint32Array; total: number }> {
    if (!this.#results.has(this.#id('order', request))) {
      const matches = yield* this.#matches(request);
      const total = matches.length;
      if (!request.sort.length || offset >= Math.min(end, total)) return { positions: matches, total };
      if (end <= FIRST_ROWS && total > FEW_ROWS) {
        const terms = yield* bindTerms(this.#tables, request);
        const select = (): Task<Uint32Array> => firstRows(matches, terms, FIRST_ROWS);
        return { positions: yield* this.#results.get(this.#id('first', request), select, byteLength), total };
      }
    }
    const positions = yield* this.#order(request);
    return { positions, total: positions.length };
  }

  #order(request: OrderRequest): Task<Uint32Array> {
    return this.#results.get(this.#id('order', request), () => this.#sort(request), byteLength);
  }

  *#sort(request: OrderRequest): Task<Uint32Array> {
    const positions = (yield* this.#matches(request)).slice();
    yield;
    yield* sortRows(positions, yield* bindTerms(this.#tables, request));
    // They have served, and would crowd out the order of another grid.
    this.#results.forget(this.#matchesId(request));
    return positions;
  }

  /** Only in a page, where someone may scroll on. A script or a server pays for just the rows that it asks for. */
  #orderAhead(request: OrderRequest, superseded: AbortSignal): void {
    if (typeof requestAnimationFrame !== 'function') return;
    // A failure will come again to whoever asks for those rows.
    setTimeout(() => runInSlices(this.#order(request), superseded).catch(() => undefined), ORDER_AHEAD_DELAY_MS);
  }

  *#rows(entity: string, positions: Uint32Array, select: Selection): Task<Row[]> {
    const table = this.#tables.rows(entity);
    const expand = yield* this.#expander(entity, select);
    const rows: Row[] = [];
    yield* inChunks(positions.length, (from, to) => {
      for (const position of positions.subarray(from, to)) rows.push(expand(table[position]!, position));
    });
    return rows;
  }

  *#expander(entity: string, select: Selection): Task<(row: Row, position?: number) => Row> {
    const { properties } = this.schema[entity]!;
    const relations: [name: string, read: (row: Row) => unknown][] = [];
    for (const [name, inner] of Object.entries(select.relations)) {
      const related = yield* this.#tables.relation(entity, name);
      const expand = yield* this.#expander(properties[name]!.entity!, inner);
      const all = (row: Row): Row[] => related(row).map((each) => expand(each));
      relations.push([name, properties[name]!.type === 'collection' ? all : (row) => all(row)[0]]);
    }
    return (row, position) => {
      const picked = pickRow(row, select, position);
      for (const [name, read] of relations) picked[name] = read(row);
      return picked;
    };
  }
}
