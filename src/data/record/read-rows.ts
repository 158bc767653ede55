import { allOf } from '../../query/filters.js';
import { identity } from '../../schema/keys.js';
import { isRelation, resolvePath } from '../../schema/paths.js';
import type { Row } from '../../schema/types.js';
import { canFilter } from '../capabilities.js';
import type { Runtime } from './state/runtime.js';

// Keeps an address of this many UUIDs under the 8 kB that servers commonly allow.
const KEYS_PER_REQUEST = 100;
const REQUESTS_AT_ONCE = 6;

/** The entity's own properties and its owned relations, to any depth. A relation to itself is followed once. */
export function defaultPaths(runtime: Runtime, entity: string, above: readonly object[] = []): string[] {
  const owned = Object.entries(runtime.schema[entity]!.properties).filter(
    ([, property]) => property.owned && !property.paged && !property.local && !above.includes(property),
  );
  return [
    ...runtime.layout(entity).sent,
    ...owned.flatMap(([name, property]) =>
      defaultPaths(runtime, property.entity!, [...above, property]).map((path) => `${name}.${path}`),
    ),
  ];
}

/** The first relation of a path, with the paths that it stands for within its target. */
export function throughRelation(runtime: Runtime, entity: string, path: string): [string, string[]] | undefined {
  const name = path.split('.', 1)[0]!;
  const property = runtime.schema[entity]!.properties[name];
  if (!property || !isRelation(property) || (name !== path && runtime.schema[entity]!.properties[path])) return;
  const rest = path.slice(name.length + 1);
  if (rest) return [name, [rest]];
  return [name, property.owned ? defaultPaths(runtime, property.entity!) : [...runtime.layout(property.entity!).sent]];
}

/** What to ask the service for: nothing computed or unreadable, and with each reference its foreign key. */
export function requestPaths(runtime: Runtime, entity: string, paths: Iterable<string>): string[] {
  const { properties, key } = runtime.schema[entity]!;
  const requested = [...new Set(paths)].flatMap((path) => {
    if (!Object.hasOwn(properties, path) && runtime.rules(entity, 'compute', path).length) return [];
    const relation = throughRelation(runtime, entity, path);
    const name = relation?.[0] ?? resolvePath(runtime.schema, entity, path)[0]!.name;
    const property = properties[name]!;
    if (property.local || (!key.includes(name) && runtime.denial('read', entity, name) !== undefined)) return [];
    if (!relation) return [name];
    const target = property.entity!;
    const isForward = runtime.layout(entity).references.includes(name);
    const foreignKey = isForward ? requestPaths(runtime, entity, property.foreignKey ?? []) : [];
    const isKeyHidden = isForward && foreignKey.length < (property.foreignKey?.length ?? 0);
    if (isKeyHidden || runtime.denial('read', target) !== undefined) return foreignKey;
    const inner = requestPaths(runtime, target, [...runtime.schema[target]!.key, ...relation[1]]);
    return [...foreignKey, ...inner.map((each) => `${name}.${each}`)];
  });
  return [...new Set(requested)];
}

async function inBatches<Item, Result>(
  items: readonly Item[],
  size: number,
  read: (batch: Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[][] = [];
  let next = 0;
  async function work(): Promise<void> {
    while (next * size < items.length) {
      const place = next++;
      results[place] = await read(items.slice(place * size, (place + 1) * size));
    }
  }
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  return results.flat();
}

/** The row for each key, or null, in as few requests as the service allows. */
export async function readRows(
  runtime: Runtime,
  entity: string,
  keys: readonly Row[],
  paths: Iterable<string>,
  signal?: AbortSignal,
): Promise<(Row | null)[]> {
  const { store, schema } = runtime;
  const names = schema[entity]!.key;
  const select = requestPaths(runtime, entity, paths);
  const can = store.capabilities(entity);
  const distinct = [...new Map(keys.map((key) => [identity(key, names), key])).values()];
  const batchable = can.operators.includes('in') && names.every((name) => canFilter(schema, entity, name, can));
  const readOne = async (key: Row): Promise<Row | null> => store.get(entity, key, { select, signal });
  const rows = await inBatches(distinct, batchable ? KEYS_PER_REQUEST : 1, async (batch) => {
    if (batch.length === 1) return [await readOne(batch[0]!)];
    const filter = allOf(names.map((path) => ({ path, op: 'in', value: [...new Set(batch.map((key) => key[path]))] })));
    const found = (await store.query(entity, { select, filter }, { signal })).rows;
    const byId = new Map(found.map((row) => [identity(row, names), row]));
    return batch.map((key) => byId.get(identity(key, names)) ?? null);
  });
  const byId = new Map(distinct.map((key, index) => [identity(key, names), rows[index]!]));
  return keys.map((key) => byId.get(identity(key, names))!);
}
