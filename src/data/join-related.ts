import { allOf, anyOf, matching } from '../query/filters.js';
import type { Filter, Selection } from '../query/types.js';
import { identity } from '../schema/keys.js';
import { joinsOf, type Join } from '../schema/relations.js';
import type { Row, Schema } from '../schema/types.js';
import { unsupported } from './capabilities.js';
import type { Capabilities } from './contract.js';

// Keeps an address of this many UUIDs under the 8 kB that servers commonly allow.
const KEYS_PER_REQUEST = 150;

export interface JoinSource {
  readonly schema: Schema;
  capabilities(entity: string): Capabilities;
  /** Every row that matches, or every row of all without a filter. */
  read(entity: string, filter: Filter | undefined, select: Selection): Promise<Row[]>;
}

/** Filters that together find the targets. With a composite key they may find more, which matching drops. */
function filtersFor(keys: readonly Row[], { local, remote }: Join, can: Capabilities): (Filter | undefined)[] {
  const batches = Array.from({ length: Math.ceil(keys.length / KEYS_PER_REQUEST) }, (_, index) =>
    keys.slice(index * KEYS_PER_REQUEST, (index + 1) * KEYS_PER_REQUEST),
  );
  if (can.operators.includes('in')) {
    return batches.map((batch) =>
      allOf(remote.map((path, part) => ({ path, op: 'in', value: batch.map((key) => key[local[part]!]) }))),
    );
  }
  const exactly = (key: Row): Filter =>
    matching(Object.fromEntries(remote.map((path, part) => [path, key[local[part]!]])));
  if (can.operators.includes('eq') && (can.or || keys.length <= 1))
    return batches.map((batch) => anyOf(batch.map(exactly)));
  return keys.length ? [undefined] : [];
}

async function follow(
  source: JoinSource,
  rows: readonly Row[],
  join: Join,
  select: Selection,
): Promise<Map<string, Row[]>> {
  const complete = rows.filter((row) => join.local.every((name) => row[name] != null));
  const keys = [...new Map(complete.map((row) => [identity(row, join.local), row])).values()];
  const withKey = { ...select, properties: [...new Set([...select.properties, ...join.remote])] };
  const targets = new Map<string, Row[]>();
  const seen = new Set<string>();
  for (const filter of filtersFor(keys, join, source.capabilities(join.entity))) {
    for (const target of await source.read(join.entity, filter, withKey)) {
      const own = identity(target, source.schema[join.entity]!.key);
      if (seen.has(own)) continue;
      seen.add(own);
      const id = identity(target, join.remote);
      if (!targets.get(id)?.push(target)) targets.set(id, [target]);
    }
  }
  return targets;
}

async function joinOne(
  source: JoinSource,
  entity: string,
  rows: Row[],
  name: string,
  select: Selection,
): Promise<void> {
  const relation = source.schema[entity]!.properties[name]!;
  const joins = joinsOf(source.schema, entity, relation);
  if (!joins.length) throw unsupported(`read ${entity}.${name}, which has no foreign key`);
  let reached = rows.map((row) => [row]);
  for (const [index, join] of joins.entries()) {
    const onward = joins[index + 1];
    const wanted = onward
      ? { properties: [...source.schema[join.entity]!.key, ...onward.local], relations: {} }
      : select;
    const targets = await follow(source, reached.flat(), join, wanted);
    reached = reached.map((from) => from.flatMap((row) => targets.get(identity(row, join.local)) ?? []));
  }
  rows.forEach((row, index) => {
    row[name] = relation.type === 'collection' ? reached[index] : (reached[index]![0] ?? null);
  });
}

/** Fills in rows' relations with a batched request for each relation, for a service that cannot send them along. */
export async function joinRelated(
  source: JoinSource,
  entity: string,
  rows: Row[],
  { relations }: Selection,
): Promise<void> {
  await Promise.all(Object.entries(relations).map(([name, select]) => joinOne(source, entity, rows, name, select)));
}
