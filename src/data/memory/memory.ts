import type { Engine } from '../../query/engine/engine.js';
import { hasGaps, pickRow } from '../../query/engine/given-rows.js';
import type { Table } from '../../query/engine/tables.js';
import { DataError } from '../../schema/data-error.js';
import { POSITION_KEY } from '../../schema/keys.js';
import type { Row, Schema } from '../../schema/types.js';
import { FULL_CAPABILITIES } from '../capabilities.js';
import type { Adapter } from '../contract.js';
import { inferSchema } from './infer-schema.js';

export interface MemoryOptions {
  /** Rows that tie in a sort, and rows that are not sorted at all, stay in the given order rather than their keys'. */
  readonly keepOrder?: boolean;
}

/** The memory adapter, which can also hand back its rows as they now stand. */
export interface MemoryAdapter extends Adapter {
  rows(entity: string): Row[];
}

/** Loaded by the first query that filters, sorts, joins or groups. */
let engineModule: typeof import('../../query/engine/engine.js') | undefined;

/** Serves arrays of rows. They are neither copied up front nor ever changed: a write replaces the adapter's own copy. */
export function memory(given: Readonly<Record<string, readonly object[]>>, options: MemoryOptions = {}): MemoryAdapter {
  for (const [name, rows] of Object.entries(given)) {
    if (!Array.isArray(rows))
      throw new DataError('validation', `memory() takes an array of rows for each entity, and "${name}" is not one.`);
  }
  let data: ReadonlyMap<string, Table> = new Map(Object.entries(given as Record<string, Table>));
  let engine: Engine | undefined;
  let writing: Promise<unknown> = Promise.resolve();
  const withoutGaps = new WeakMap<Table, boolean>();
  const latestRequests = new Map<string, AbortController>();

  async function engineFor(schema: Schema): Promise<Engine> {
    engineModule ??= await import('../../query/engine/engine.js');
    if (engine?.schema !== schema) engine = new engineModule.Engine(schema, data);
    return engine;
  }

  function hasNoGaps(table: Table): boolean {
    if (!withoutGaps.has(table)) withoutGaps.set(table, !hasGaps(table));
    return withoutGaps.get(table)!;
  }

  /** A signal that aborts with the request's own, or when rows of the entity are next asked for. */
  function untilSuperseded(entity: string, signal?: AbortSignal): AbortSignal {
    const latest = new AbortController();
    latestRequests.get(entity)?.abort();
    latestRequests.set(entity, latest);
    signal?.addEventListener('abort', () => latest.abort(), { signal: latest.signal });
    return latest.signal;
  }

  return {
    describe: async ({ given: overlay }) => inferSchema(given, overlay),
    capabilities: () => FULL_CAPABILITIES,

    async query(entity, { filter, sort: asked, select, offset, limit = Infinity }, { schema, locale, signal }) {
      const sort = asked.filter(({ implied, path }) => !(implied && (options.keepOrder || path === POSITION_KEY)));
      const superseded = limit ? untilSuperseded(entity, signal) : undefined;
      const table = data.get(entity) ?? [];
      const end = offset + limit;
      if (!filter && !sort.length && !Object.keys(select.relations).length && hasNoGaps(table)) {
        const rows = table.slice(offset, end).map((row, index) => pickRow(row!, select, offset + index));
        return { rows, total: table.length };
      }
      const request = { entity, filter, sort, locale };
      return (await engineFor(schema)).page(request, { offset, end }, select, { signal, superseded });
    },

    async groups(entity, { filter, groupBy, aggregates, offset, limit = Infinity }, { schema, locale, signal }) {
      const request = { entity, filter, sort: groupBy, locale };
      return (await engineFor(schema)).groups(request, { offset, end: offset + limit }, aggregates, signal);
    },

    save(changes, { schema }) {
      const saved = writing.then(async () => {
        const { applyChanges } = await import('./apply-changes.js');
        const outcome = await applyChanges(schema, data, changes);
        if (outcome.data !== data) [data, engine] = [outcome.data, undefined];
        return outcome.results;
      });
      writing = saved.catch(() => undefined);
      return saved;
    },

    rows: (entity) => (data.get(entity) ?? []).filter((row) => row !== undefined),
  };
}
