import type { IDBPDatabase, IDBPTransaction } from 'idb';
import { DataError } from '../../src/schema/data-error.js';
import { isRelation, ownProperties } from '../../src/schema/paths.js';
import { joinsOf } from '../../src/schema/relations.js';
import type { Property, PropertyType, Row, Schema } from '../../src/schema/types.js';

/** The version of everything that this file describes. */
export const FORMAT = 1;

/** The object store that holds the `Layout` and the `Counters`. */
export const META = 'gridwright';

export type Transaction<Mode extends IDBTransactionMode = 'readwrite'> = IDBPTransaction<unknown, string[], Mode>;

/** A foreign key, seen from the table that holds it. */
export interface Link {
  readonly foreignKey: readonly string[];
  readonly target: string;
}

/** What the stored rows of an entity depend on. The rest of a schema can change without an upgrade. */
export interface Shape {
  readonly key: readonly string[];
  readonly types: Readonly<Record<string, PropertyType>>;
  readonly unique: readonly string[];
  readonly links: readonly Link[];
}

export interface Layout {
  readonly format: number;
  readonly tables: Readonly<Record<string, Shape>>;
  /** Tables that the schema no longer has, kept for their rows. */
  readonly retired: Readonly<Record<string, Shape>>;
}

export interface Counters {
  /** The saves to each table so far, by which a tab knows that its copy is stale. */
  readonly revisions: Map<string, number>;
  /** The largest number that each table ever had as a generated key, so that none is used twice. */
  readonly keys: Map<string, string>;
}

/** A row with its index entries. Listing them spares property names from having to be valid key paths. */
export interface StoredRow {
  readonly row: Row;
  readonly unique: IDBValidKey[];
  readonly links: IDBValidKey[];
}

export function storeName(entity: string): string {
  return `rows:${entity}`;
}

export function createTable(database: IDBPDatabase, entity: string): void {
  const store = database.createObjectStore(storeName(entity));
  store.createIndex('unique', 'unique', { unique: true, multiEntry: true });
  store.createIndex('links', 'links', { multiEntry: true });
}

/** Values as an IndexedDB key, after an optional label; `undefined` when one is missing. */
export function keyFrom(row: Readonly<Row>, names: readonly string[], ...label: string[]): IDBValidKey | undefined {
  if (names.some((name) => row[name] == null)) return undefined;
  // As text, an integer foreign key finds a bigint key, and a boolean is a valid key.
  const text = (value: unknown): string => (typeof value === 'object' ? JSON.stringify(value) : String(value));
  return [...label, ...names.map((name) => text(row[name]))];
}

export function linkLabel({ target, foreignKey }: Link): string {
  return JSON.stringify([target, ...foreignKey]);
}

export function toStored({ unique, links }: Shape, row: Row): StoredRow {
  const present = (key: IDBValidKey | undefined): key is IDBValidKey => key !== undefined;
  return {
    row,
    unique: unique.map((name) => keyFrom(row, [name], name)).filter(present),
    links: links.map((link) => keyFrom(row, link.foreignKey, linkLabel(link))).filter(present),
  };
}

/** A foreign key, with the table that holds it and what deleting its target does to that table's rows. */
export interface Dependency extends Link {
  readonly holder: string;
  readonly onDelete: Property['onDelete'];
}

function dependenciesFor(schema: Schema, entity: string, relation: Property): Dependency[] {
  const { through, type, inverse, owned, onDelete } = relation;
  const [join] = joinsOf(schema, entity, relation);
  if (through) {
    return [
      { holder: through.entity, foreignKey: through.foreignKey, target: entity, onDelete: 'cascade' },
      { holder: through.entity, foreignKey: through.targetKey, target: relation.entity!, onDelete: 'cascade' },
    ];
  }
  if (!join) return [];
  return type === 'reference' && !inverse
    ? [{ holder: entity, foreignKey: join.local, target: join.entity, onDelete: undefined }]
    : [{ holder: join.entity, foreignKey: join.remote, target: entity, onDelete: owned ? 'cascade' : onDelete }];
}

/** Each foreign key once, though a relation on either side may declare it. */
export function dependenciesOf(schema: Schema): Dependency[] {
  const found = new Map<string, Dependency>();
  for (const [entity, { properties }] of Object.entries(schema)) {
    for (const relation of Object.values(properties).filter(isRelation)) {
      for (const dependency of dependenciesFor(schema, entity, relation)) {
        const id = linkLabel(dependency) + dependency.holder;
        if (!found.get(id)?.onDelete) found.set(id, dependency);
      }
    }
  }
  return [...found.keys()].sort().map((id) => found.get(id)!);
}

export function shapesOf(schema: Schema): Layout['tables'] {
  const dependencies = dependenciesOf(schema);
  return Object.fromEntries(
    Object.entries(schema).map(([name, entity]): [string, Shape] => {
      if (!entity.key.length) throw new DataError('validation', `${name} needs a key to be stored in IndexedDB.`);
      const names = ownProperties(entity).sort();
      const links = dependencies.filter(({ holder }) => holder === name);
      return [
        name,
        {
          key: [...entity.key],
          types: Object.fromEntries(names.map((path) => [path, entity.properties[path]!.type])),
          unique: names.filter((path) => entity.properties[path]!.unique),
          links: links.map(({ foreignKey, target }) => ({ foreignKey: [...foreignKey], target })),
        },
      ];
    }),
  );
}
