import { decodeValue } from '../../schema/coerce.js';
import { identity, POSITION_KEY } from '../../schema/keys.js';
import { isRelation, isRow, own, resolvePath } from '../../schema/paths.js';
import { joinsOf, type Join } from '../../schema/relations.js';
import type { Property, Row, Schema } from '../../schema/types.js';

/** Rows as the caller gave them. A deleted row leaves a gap, so that positions stay valid. */
export type Table = readonly (Row | undefined)[];

/** Reads a value, in its property's form, from the row at a position. */
export type Accessor = (row: Row, position: number) => unknown;

/** One unchanging state of the data that the engine queries. */
export class Tables {
  readonly schema: Schema;
  readonly rows: (entity: string) => Table;
  readonly #indexes = new Map<string, Map<string, Row[]>>();

  constructor(schema: Schema, rows: (entity: string) => Table) {
    this.schema = schema;
    this.rows = rows;
  }

  /** The rows that a relation leads to: by its foreign key, or else those that the row itself holds. */
  related(entity: string, row: Row, name: string): Row[] {
    const joins = joinsOf(this.schema, entity, this.schema[entity]!.properties[name]!);
    if (!joins.length || !this.rows(joins[0]!.entity).length) return [own(row, name)].flat().filter(isRow);
    return joins.reduce((rows, join) => rows.flatMap((each) => this.#joined(each, join)), [row]);
  }

  accessor(entity: string, path: string): Accessor {
    if (path === POSITION_KEY) return (_, position) => position;
    const steps = resolvePath(this.schema, entity, path);
    const last = steps.at(-1)!;
    const readers = steps.map(({ name, property, entity: owner }) => this.#reader(owner, name, property));
    const [first] = readers;
    if (steps.length === 1) return (row) => decodeValue(last.property, first!(row));
    return (row) =>
      decodeValue(
        last.property,
        readers.reduce<unknown>((value, read) => (isRow(value) ? read(value) : null), row),
      );
  }

  #reader(entity: string, name: string, property: Property): (row: Row) => unknown {
    if (property.type === 'collection') return (row) => this.related(entity, row, name);
    if (isRelation(property)) return (row) => this.related(entity, row, name)[0];
    return name in Object.prototype ? (row) => own(row, name) : (row) => row[name];
  }

  #joined(row: Row, { entity, local, remote }: Join): Row[] {
    if (local.some((name) => row[name] == null)) return [];
    const id = JSON.stringify([entity, remote]);
    let index = this.#indexes.get(id);
    if (!index) {
      this.#indexes.set(id, (index = new Map<string, Row[]>()));
      for (const target of this.rows(entity)) {
        if (!target) continue;
        const key = identity(target, remote);
        if (!index.get(key)?.push(target)) index.set(key, [target]);
      }
    }
    return index.get(identity(row, local)) ?? [];
  }
}
