import { orderRows } from '../../query/engine/order.js';
import { Tables, type Table } from '../../query/engine/tables.js';
import type { Selection } from '../../query/types.js';
import { DataError } from '../../schema/data-error.js';
import { POSITION_KEY } from '../../schema/keys.js';
import type { Row, Schema } from '../../schema/types.js';
import { FULL_CAPABILITIES } from '../capabilities.js';
import type { Adapter, AdapterContext, AdapterQuery, Page } from '../contract.js';
import { inferSchema } from './infer-schema.js';

export interface MemoryOptions {
  /** Rows that tie in a sort, and rows that are not sorted at all, stay in the given order rather than their keys'. */
  readonly keepOrder?: boolean;
}

/** The memory adapter, which can also hand back its rows as they now stand. */
export interface MemoryAdapter extends Adapter {
  rows(entity: string): Row[];
}

function expand(tables: Tables, entity: string, row: Row, { properties, relations }: Selection): Row {
  const names = Object.keys(relations);
  if (!names.length) return row;
  const expanded = Object.fromEntries(properties.map((name) => [name, row[name]]));
  for (const name of names) {
    const relation = tables.schema[entity]!.properties[name]!;
    const related = tables
      .related(entity, row, name)
      .map((each) => expand(tables, relation.entity!, each, relations[name]!));
    expanded[name] = relation.type === 'collection' ? related : related[0];
  }
  return expanded;
}

/** Serves arrays of rows. They are neither copied up front nor ever changed: a write replaces the adapter's own copy. */
export function memory(given: Readonly<Record<string, readonly object[]>>, options: MemoryOptions = {}): MemoryAdapter {
  for (const [name, rows] of Object.entries(given)) {
    if (!Array.isArray(rows))
      throw new DataError('validation', `memory() takes an array of rows for each entity, and "${name}" is not one.`);
  }
  let data: ReadonlyMap<string, Table> = new Map(Object.entries(given as Record<string, Table>));
  let tables: Tables | undefined;
  let lastOrder: { tables: Tables; id: string; positions: number[] } | undefined;
  let writing: Promise<unknown> = Promise.resolve();

  function current(schema: Schema): Tables {
    const snapshot = data;
    if (tables?.schema !== schema) tables = new Tables(schema, (entity) => snapshot.get(entity) ?? []);
    return tables;
  }

  function page(entity: string, query: AdapterQuery, { schema, locale }: AdapterContext): Page {
    const source = current(schema);
    const request = {
      filter: query.filter,
      sort: query.sort.filter((term) => !(options.keepOrder && term.implied)),
      locale,
    };
    const id = JSON.stringify([entity, request]);
    if (lastOrder?.tables !== source || lastOrder.id !== id)
      lastOrder = { tables: source, id, positions: orderRows(source, entity, request) };
    const table = source.rows(entity);
    const positional = schema[entity]!.key[0] === POSITION_KEY;
    const rows = lastOrder.positions.slice(query.offset, query.offset + (query.limit ?? Infinity)).map((position) => {
      const row = expand(source, entity, table[position]!, query.select);
      return positional ? (Object.create(row, { [POSITION_KEY]: { value: position } }) as Row) : row;
    });
    return { rows, total: lastOrder.positions.length };
  }

  return {
    describe: async ({ given: overlay }) => inferSchema(given, overlay),
    capabilities: () => FULL_CAPABILITIES,
    query: async (entity, query, context) => page(entity, query, context),

    async groups(entity, { filter, groupBy, aggregates, offset, limit = Infinity }, { schema, locale }) {
      const { groupRows } = await import('../../query/engine/groups.js');
      return groupRows(current(schema), entity, { filter, sort: groupBy, locale }, aggregates).slice(
        offset,
        offset + limit,
      );
    },

    save(changes, { schema }) {
      const saved = writing.then(async () => {
        const { applyChanges } = await import('./apply-changes.js');
        const outcome = await applyChanges(schema, data, changes);
        if (outcome.data !== data) [data, tables] = [outcome.data, undefined];
        return outcome.results;
      });
      writing = saved.catch(() => undefined);
      return saved;
    },

    rows: (entity) => (data.get(entity) ?? []).filter((row) => row !== undefined),
  };
}
