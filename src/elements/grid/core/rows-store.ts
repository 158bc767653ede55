import type { Adapter } from '../../../data/contract.js';
import { memory, type MemoryAdapter } from '../../../data/memory/memory.js';
import { createStore, type Store } from '../../../data/store.js';
import { deepEqual } from '../../../schema/compare.js';
import { DataError } from '../../../schema/data-error.js';
import { inferEntity } from '../../../schema/infer.js';
import type { Entity, Property, Row } from '../../../schema/types.js';
import type { ColumnDefinition } from '../types.js';

function describeRows(name: string, rows: readonly object[], columns: readonly ColumnDefinition[]): Entity {
  const own = columns.filter((column) => !column.value && (!rows.length || !column.path.includes('.')));
  const typed = Object.fromEntries(own.flatMap(({ path, type }) => (type ? [[path, { type }]] : [])));
  const entity = inferEntity(name, rows, { properties: typed });
  // A declared column may be missing from every sampled row, and there may be no rows yet.
  const declared = Object.fromEntries(own.map(({ path, type = 'string' }): [string, Property] => [path, { type }]));
  return { ...entity, properties: { ...entity.properties, ...declared, ...entity.properties } };
}

/** The store behind `grid.rows`. It outlives each array while their shape stays the same, and so do open edits. */
export class RowsStore {
  store!: Store;
  #adapter!: MemoryAdapter;
  #name = '';
  #rows: readonly object[] | undefined;
  #columns: readonly ColumnDefinition[] | undefined;
  #entity: Entity | undefined;

  update(name: string, rows: readonly object[], columns: readonly ColumnDefinition[]): void {
    const replaced = rows !== this.#rows || name !== this.#name;
    if (!replaced && columns === this.#columns) return;
    if (!Array.isArray(rows)) throw new DataError('validation', 'The rows of a grid must be an array of objects.');
    const entity = describeRows(name, rows, columns);
    if (replaced) this.#adapter = memory({ [name]: rows }, { keepOrder: true });
    const same = name === this.#name && deepEqual(entity, this.#entity);
    [this.#name, this.#rows, this.#columns, this.#entity] = [name, rows, columns, entity];
    if (!same) this.store = createStore({ adapter: this.#delegate({ [name]: entity }) });
    else if (replaced) this.store.invalidate();
  }

  /** The rows with the user's edits. */
  current(): Row[] {
    return this.#adapter.rows(this.#name);
  }

  #delegate(schema: Record<string, Entity>): Adapter {
    return {
      describe: async () => schema,
      capabilities: (...all) => this.#adapter.capabilities(...all),
      query: (...all) => this.#adapter.query(...all),
      groups: (...all) => this.#adapter.groups!(...all),
      save: (...all) => this.#adapter.save(...all),
    };
  }
}
