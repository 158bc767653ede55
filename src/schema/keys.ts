import { coerce } from './coerce.js';
import { DataError } from './data-error.js';
import { entityOf, isRow } from './paths.js';
import type { Entity, Key, Row, Schema } from './types.js';

/** The key of a table whose rows have none of their own: the row's place in the given array. */
export const POSITION_KEY = '$row';

export function pick(row: Readonly<Row>, names: readonly string[]): Row {
  return Object.fromEntries(names.map((name) => [name, row[name] ?? null]));
}

/** Text that is equal for two rows exactly when the named values are. (1, 23) differs from (12, 3). */
export function identity(row: Readonly<Row>, names: readonly string[]): string {
  return JSON.stringify(names.map((name) => (row[name] == null ? null : String(row[name]))));
}

/** A row's key as the API takes it: bare when it has one part. */
export function keyOf(entity: Entity, row: Readonly<Row>): Key {
  return entity.key.length === 1 ? (row[entity.key[0]!] as Key) : pick(row, entity.key);
}

/** A key's parts by name, each in its property's form. */
export function keyParts(schema: Schema, entity: string, key: Key): Row {
  const { key: names, properties } = entityOf(schema, entity);
  const given: Readonly<Row> = isRow(key) ? key : names.length === 1 ? { [names[0]!]: key } : {};
  if (!names.length || names.some((name) => given[name] == null)) {
    const needed = names.length ? `needs ${names.join(' and ')}` : 'is not declared';
    throw new DataError('validation', `The key of ${entity} ${needed}.`);
  }
  return Object.fromEntries(names.map((name) => [name, coerce(properties[name]!, given[name], name)]));
}

/** A key as people read it in a message. */
export function describeKey(key: Key): string {
  return isRow(key) ? Object.values(key).join(', ') : String(key);
}
