import { decoderFor } from '../../query/engine/decode.js';
import { hasManySpellings, orderingFor } from '../../query/engine/ordering.js';
import type { Table } from '../../query/engine/tables.js';
import { sameValue } from '../../schema/compare.js';
import { POSITION_KEY } from '../../schema/keys.js';
import type { Entity, Property, Row } from '../../schema/types.js';
import { generateValue, largestWhole } from './generated.js';

/** An index costs about as much as this many scans, so a save of a few rows is quicker without one. */
const SCANS_BEFORE_INDEXING = 8;

/** Equal for values that are the same, and seldom for others. */
function hasherFor(property: Property): (value: unknown) => unknown {
  const decode = decoderFor(property);
  if (!hasManySpellings(property)) return (value) => (typeof (value = decode(value)) === 'object' ? null : value);
  const { magnitude = (time) => String(time).slice(0, 8) } = orderingFor(property);
  return (value) => magnitude(decode(value));
}

/** Narrows down which rows may hold given values in some properties. */
class Finder {
  readonly #rows: Table;
  readonly #hash: (row: Readonly<Row>) => unknown;
  #index: Map<unknown, number[]> | undefined;
  #scans = 0;

  constructor(rows: Table, entity: Entity, names: readonly string[]) {
    const parts = names.map((name) => {
      const hash = hasherFor(entity.properties[name]!);
      return (row: Readonly<Row>) => hash(row[name]);
    });
    this.#rows = rows;
    this.#hash = parts.length === 1 ? parts[0]! : (row) => parts.map((part) => part(row)).join();
  }

  candidates(values: Readonly<Row>): number[] {
    if (this.#scans++ === SCANS_BEFORE_INDEXING) {
      this.#index = new Map();
      this.#rows.forEach((row, position) => row && this.note(row, position));
    }
    const wanted = this.#hash(values);
    if (this.#index) return [...new Set(this.#index.get(wanted))];
    const found: number[] = [];
    this.#rows.forEach((row, position) => row && this.#hash(row) === wanted && found.push(position));
    return found;
  }

  /** The entry for the row that stood there before stays, since every candidate is checked anyway. */
  note(row: Row, position: number): void {
    if (!this.#index) return;
    const hash = this.#hash(row);
    const positions = this.#index.get(hash);
    if (!positions) this.#index.set(hash, [position]);
    else if (positions.at(-1) !== position) positions.push(position);
  }
}

/** A table's copy while one save changes it. No change costs time in proportion to the table, but for the first few. */
export class Draft {
  readonly entity: Entity;
  readonly rows: (Row | undefined)[];
  readonly #finders = new Map<string, Finder>();
  readonly #largest = new Map<string, unknown>();

  constructor(entity: Entity, table: Table) {
    this.entity = entity;
    this.rows = [...table];
  }

  /** The positions of the rows that have all of these values. */
  find(values: Readonly<Row>): number[] {
    if (POSITION_KEY in values) return [values[POSITION_KEY] as number].filter((position) => this.rows[position]);
    const names = Object.keys(values);
    const id = JSON.stringify(names);
    if (!this.#finders.has(id)) this.#finders.set(id, new Finder(this.rows, this.entity, names));
    const holds = (row: Row, name: string): boolean => {
      const property = this.entity.properties[name]!;
      const decode = decoderFor(property);
      return sameValue(property, decode(row[name]), decode(values[name]));
    };
    const candidates = this.#finders.get(id)!.candidates(values);
    return candidates.filter((at) => this.rows[at] && names.every((name) => holds(this.rows[at]!, name)));
  }

  /** Stores a row, or with `undefined` deletes one. */
  put(position: number, row: Row | undefined): void {
    this.rows[position] = row;
    if (!row) return;
    for (const finder of this.#finders.values()) finder.note(row, position);
    for (const [name, largest] of this.#largest) this.#largest.set(name, largestWhole([largest, row[name]]));
  }

  /** A value for a generated key that no row has. */
  generate(name: string): unknown {
    if (!this.#largest.has(name)) this.#largest.set(name, largestWhole(this.rows.map((row) => row?.[name])));
    return generateValue(this.entity.properties[name]!, [this.#largest.get(name)]);
  }
}
