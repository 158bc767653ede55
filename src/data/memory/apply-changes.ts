import type { Table } from '../../query/engine/tables.js';
import { decodeValue } from '../../schema/coerce.js';
import { sameValue } from '../../schema/compare.js';
import { DataError } from '../../schema/data-error.js';
import { describeKey, pick, POSITION_KEY } from '../../schema/keys.js';
import type { Entity, Row, Schema } from '../../schema/types.js';
import { unsupported } from '../capabilities.js';
import type { Change, ChangeResult, DeleteChange, UpdateChange } from '../contract.js';
import { allOrNothing, saveInOrder } from '../save-in-order.js';
import { generateValue, nextVersion } from './generated.js';

type Draft = (Row | undefined)[];

function positionsOf(table: Table, entity: Entity, values: Readonly<Row>): number[] {
  if (POSITION_KEY in values) return table[values[POSITION_KEY] as number] ? [values[POSITION_KEY] as number] : [];
  const wanted = Object.entries(values).map(([name, value]) => ({ name, value, property: entity.properties[name]! }));
  const found: number[] = [];
  table.forEach((row, position) => {
    if (
      row &&
      wanted.every(({ name, value, property }) => sameValue(property, decodeValue(property, row[name]), value))
    )
      found.push(position);
  });
  return found;
}

function locate(table: Table, entity: Entity, { entity: name, key, version }: UpdateChange | DeleteChange): number {
  const [position, ...others] = positionsOf(table, entity, key);
  if (position === undefined) throw new DataError('not-found', `${name} ${describeKey(key)} does not exist.`);
  if (others.length)
    throw new DataError('validation', `Several rows of ${name} have the key ${describeKey(key)}, so none was changed.`);
  if (entity.version && version !== undefined && String(table[position]![entity.version]) !== version) {
    throw new DataError('conflict', `${name} ${describeKey(key)} was changed by someone else.`);
  }
  return position;
}

function checkUnique(table: Table, entity: Entity, row: Row, changed: Readonly<Row>, self?: number): void {
  const unique = Object.keys(changed)
    .filter((name) => entity.properties[name]?.unique)
    .map((name) => [name]);
  for (const names of entity.key.some((name) => name in changed) ? [entity.key, ...unique] : unique) {
    if (names.some((name) => row[name] == null)) continue;
    if (positionsOf(table, entity, pick(row, names)).every((position) => position === self)) continue;
    const text = `${names.join(' and ')} ${describeKey(pick(row, names))} is already in use.`;
    throw new DataError('validation', text, { issues: [{ path: names.at(-1), text }] });
  }
}

function create(table: Draft, entity: Entity, values: Readonly<Row>): Row {
  const row = { ...values };
  checkUnique(table, entity, row, values);
  if (entity.key[0] === POSITION_KEY) return { ...row, [POSITION_KEY]: table.push(row) - 1 };
  for (const name of entity.key) {
    const property = entity.properties[name]!;
    if (row[name] == null && !property.generated) {
      throw new DataError('validation', `${name} is required.`, {
        issues: [{ path: name, text: `${name} is required.` }],
      });
    }
    row[name] ??= generateValue(
      property,
      table.map((each) => each?.[name]),
    );
  }
  if (entity.version) row[entity.version] = nextVersion(entity.properties[entity.version]!, null);
  table.push(row);
  return row;
}

/** Keeps the caller's way of holding a value, so that an array of numbers does not sprout strings. */
function likeExisting(entity: Entity, old: Row, values: Readonly<Row>): Row {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => {
      const asNumber =
        entity.properties[name]?.type === 'decimal' && typeof old[name] === 'number' && String(Number(value)) === value;
      return [name, asNumber ? Number(value) : value];
    }),
  );
}

function apply(table: Draft, entity: Entity, change: Change): Row | undefined {
  if (change.action === 'create') return create(table, entity, change.values);
  if (change.action !== 'update' && change.action !== 'delete')
    throw unsupported(`link ${change.entity}.${change.path} without a foreign key`);
  const position = locate(table, entity, change);
  if (change.action === 'delete') return (table[position] = undefined);
  const old = table[position]!;
  const row = Object.assign(Object.create(Object.getPrototypeOf(old) as object | null) as Row, {
    ...old,
    ...likeExisting(entity, old, change.values),
  });
  checkUnique(table, entity, row, change.values, position);
  if (entity.version) row[entity.version] = nextVersion(entity.properties[entity.version]!, old[entity.version]);
  return (table[position] = row);
}

/** Applies changes to copies of the tables they touch. If one fails, the data comes back as it was. */
export async function applyChanges(
  schema: Schema,
  data: ReadonlyMap<string, Table>,
  changes: readonly Change[],
): Promise<{ data: ReadonlyMap<string, Table>; results: ChangeResult[] }> {
  const drafts = new Map<string, Draft>();
  const results = allOrNothing(
    await saveInOrder(changes, (change) => {
      if (!drafts.has(change.entity)) drafts.set(change.entity, [...(data.get(change.entity) ?? [])]);
      return apply(drafts.get(change.entity)!, schema[change.entity]!, change);
    }),
  );
  return { results, data: results.every(({ status }) => status === 'saved') ? new Map([...data, ...drafts]) : data };
}
