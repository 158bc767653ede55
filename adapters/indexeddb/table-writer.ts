import { unsupported } from '../../src/data/capabilities.js';
import type { Change, DeleteChange, UpdateChange } from '../../src/data/contract.js';
import { generateValue, nextVersion } from '../../src/data/memory/generated.js';
import { DataError } from '../../src/schema/data-error.js';
import { describeKey, identity, pick } from '../../src/schema/keys.js';
import { isNumeric } from '../../src/schema/paths.js';
import type { Row, Schema } from '../../src/schema/types.js';
import { invalid } from './errors.js';
import {
  dependenciesOf,
  keyFrom,
  linkLabel,
  storeName,
  toStored,
  type Counters,
  type Dependency,
  type Layout,
  type StoredRow,
  type Transaction,
} from './layout.js';

/** A row that was stored, or without `row`, removed. */
export interface Written {
  readonly entity: string;
  readonly id: string;
  readonly row?: Row;
}

/** Writes rows in one transaction and holds them to the schema's keys, unique values and foreign keys. */
export class TableWriter {
  readonly written: Written[] = [];
  readonly #transaction: Transaction<'readwrite' | 'versionchange'>;
  readonly #schema: Schema;
  readonly #shapes: Layout['tables'];
  readonly #counters: Counters;
  readonly #dependencies: Dependency[];

  constructor(
    transaction: Transaction<'readwrite' | 'versionchange'>,
    schema: Schema,
    shapes: Layout['tables'],
    counters: Counters,
  ) {
    this.#transaction = transaction;
    this.#schema = schema;
    this.#shapes = shapes;
    this.#counters = counters;
    this.#dependencies = dependenciesOf(schema);
  }

  async apply(change: Change): Promise<Row | undefined> {
    const { entity } = change;
    if ('target' in change) throw unsupported(`link ${entity}.${change.path} without a foreign key`);
    if (change.action === 'delete') return void (await this.#delete(entity, await this.#current(change)));
    const row =
      change.action === 'create'
        ? await this.insert(entity, change.values)
        : await this.#update(entity, await this.#current(change), change.values);
    await this.#checkTargets(entity, row, change.values);
    return row;
  }

  /** Stores a new row without looking at its foreign keys, so that an upgrade may fill tables in any order. */
  async insert(entity: string, values: Readonly<Row>): Promise<Row> {
    const { key, properties, version } = this.#schema[entity]!;
    const row = { ...values };
    for (const name of key.filter((part) => properties[part]!.generated))
      row[name] ??= generateValue(properties[name]!, [this.#counters.keys.get(entity)]);
    if (version) row[version] ??= nextVersion(properties[version]!, null);
    await this.#put(entity, row, true);
    return row;
  }

  #store(entity: string): ReturnType<Transaction<'readwrite' | 'versionchange'>['objectStore']> {
    return this.#transaction.objectStore(storeName(entity));
  }

  async #find(entity: string, key: IDBValidKey | undefined): Promise<Row | undefined> {
    return key ? ((await this.#store(entity).get(key)) as StoredRow | undefined)?.row : undefined;
  }

  async #current({ entity, key, version: token }: UpdateChange | DeleteChange): Promise<Row> {
    const { key: names, version } = this.#schema[entity]!;
    const row = await this.#find(entity, keyFrom(key, names));
    if (!row) throw new DataError('not-found', `${entity} ${describeKey(key)} does not exist.`);
    if (version && token !== undefined && String(row[version]) !== token)
      throw new DataError('conflict', `${entity} ${describeKey(key)} was changed in another tab or form.`);
    return row;
  }

  async #put(entity: string, row: Row, isNew: boolean): Promise<void> {
    const shape = this.#shapes[entity]!;
    const store = this.#store(entity);
    const inUse = (names: readonly string[]): DataError =>
      invalid(names.at(-1), `${names.join(' and ')} ${describeKey(pick(row, names))} is already in use.`);
    const missing = shape.key.find((name) => row[name] == null);
    if (missing) throw invalid(missing, `${missing} is required.`);
    const key = keyFrom(row, shape.key)!;
    if (isNew && (await store.count(key))) throw inUse(shape.key);
    // The index would refuse a duplicate too, but without saying which value it was.
    for (const name of shape.unique.filter((each) => row[each] != null)) {
      const holder = await store.index('unique').getKey(keyFrom(row, [name], name)!);
      if (holder && indexedDB.cmp(holder, key)) throw inUse([name]);
    }
    await store.put(toStored(shape, row), key);
    this.#noteKey(entity, row);
    this.written.push({ entity, id: identity(row, shape.key), row });
  }

  #noteKey(entity: string, row: Row): void {
    const { key, properties } = this.#schema[entity]!;
    for (const digits of key.filter((name) => isNumeric(properties[name]!)).map((name) => String(row[name]))) {
      if (/^\d+$/.test(digits) && BigInt(digits) > BigInt(this.#counters.keys.get(entity) ?? 0))
        this.#counters.keys.set(entity, digits);
    }
  }

  async #remove(entity: string, row: Row): Promise<void> {
    const { key } = this.#schema[entity]!;
    await this.#store(entity).delete(keyFrom(row, key)!);
    this.written.push({ entity, id: identity(row, key) });
  }

  async #update(entity: string, old: Row, values: Readonly<Row>): Promise<Row> {
    const { key, properties, version } = this.#schema[entity]!;
    const row = { ...old, ...values };
    if (version) row[version] = nextVersion(properties[version]!, old[version]);
    const moved = identity(row, key) !== identity(old, key);
    if (moved) {
      for (const dependency of this.#dependencies.filter(({ target }) => target === entity)) {
        if (!(await this.#dependants(dependency, old)).length) continue;
        throw invalid(key[0], `The key cannot change while ${dependency.holder} refer to it.`);
      }
      await this.#remove(entity, old);
    }
    await this.#put(entity, row, moved);
    return row;
  }

  async #dependants(dependency: Dependency, row: Row): Promise<Row[]> {
    const entry = keyFrom(row, this.#schema[dependency.target]!.key, linkLabel(dependency));
    const found = (await this.#store(dependency.holder).index('links').getAll(entry)) as StoredRow[];
    return found.map((each) => each.row);
  }

  async #delete(entity: string, row: Row): Promise<void> {
    await this.#remove(entity, row);
    const dependencies = this.#dependencies.filter(({ target }) => target === entity);
    // What restricts comes last, since a cascade may take those rows along.
    for (const action of ['cascade', 'set-null', 'restrict']) {
      for (const dependency of dependencies.filter(({ onDelete = 'restrict' }) => onDelete === action)) {
        const { holder, foreignKey } = dependency;
        for (const dependant of await this.#dependants(dependency, row)) {
          if (action === 'cascade') await this.#delete(holder, dependant);
          else if (action === 'set-null') await this.#update(holder, dependant, pick({}, foreignKey));
          else {
            const record = `${entity} ${describeKey(pick(row, this.#schema[entity]!.key))}`;
            throw invalid(undefined, `${record} cannot be deleted while ${holder} refer to it.`);
          }
        }
      }
    }
  }

  async #checkTargets(entity: string, row: Row, changed: Readonly<Row>): Promise<void> {
    for (const { foreignKey, target } of this.#shapes[entity]!.links) {
      const key = foreignKey.some((name) => name in changed) && keyFrom(row, foreignKey);
      if (!key || (await this.#find(target, key))) continue;
      throw invalid(foreignKey.at(-1), `${target} ${describeKey(pick(row, foreignKey))} does not exist.`);
    }
  }
}
