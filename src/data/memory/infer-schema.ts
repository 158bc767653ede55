import { inferEntity } from '../../schema/infer.js';
import { inferRelations } from '../../schema/infer-relations.js';
import { own } from '../../schema/paths.js';
import type { Schema, SchemaOverlay } from '../../schema/types.js';

/** The schema of some tables of rows. An entity that the application describes whole gets no guessed relations. */
export function inferSchema(tables: Readonly<Record<string, readonly unknown[]>>, given?: SchemaOverlay): Schema {
  const entries = Object.entries(tables).map(([name, rows]) => [name, inferEntity(name, rows, own(given, name))]);
  return inferRelations(Object.fromEntries(entries) as Schema, given);
}
