import { indexeddb } from '../../../adapters/indexeddb/index.js';
import { createStore } from '../../../src/entries/core.js';

export const newName = () => `test-${crypto.randomUUID()}`;

/** A store as one tab would have it: with a connection of its own. */
export function tab(name, schema, options = {}) {
  const warnings = [];
  const adapter = indexeddb({ name, schema, ...options });
  return Object.assign(createStore({ adapter, onWarning: (message) => warnings.push(message) }), { adapter, warnings });
}

export const seeding = (rows) => ({ entityAdded: (entity, upgrade) => upgrade.add(entity, rows[entity] ?? []) });

export const rowsOf = async (store, entity, query = {}) => (await store.query(entity, query)).rows;

export const errorOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );

export function settled(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** The database's version and object stores, as the browser itself reports them. */
export async function inspect(name) {
  const database = await settled(indexedDB.open(name));
  database.close();
  return { version: database.version, stores: [...database.objectStoreNames] };
}
