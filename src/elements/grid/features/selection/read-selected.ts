import { anyOf, matching } from '../../../../query/filters.js';
import type { Filter } from '../../../../query/types.js';
import { keyParts } from '../../../../schema/keys.js';
import type { Key, Row } from '../../../../schema/types.js';
import type { Grid } from '../../core/grid-core.js';

const KEYS_PER_REQUEST = 100;
const COMPOSITE_KEYS_PER_REQUEST = 10;

async function readByKeys(
  grid: Grid,
  keys: readonly Key[],
  select: readonly string[] | undefined,
  signal?: AbortSignal,
): Promise<Row[]> {
  const { store, schema, entity, definition, can } = grid.subject!;
  const listable = definition.key.length === 1 && can.operators.includes('in');
  const size = listable ? KEYS_PER_REQUEST : can.or && can.operators.includes('eq') ? COMPOSITE_KEYS_PER_REQUEST : 1;
  const rows: (Row | null)[] = [];
  for (let start = 0; start < keys.length; start += size) {
    const batch = keys.slice(start, start + size).map((key) => keyParts(schema, entity, key));
    const path = definition.key[0]!;
    const filter: Filter = listable
      ? { path, op: 'in', value: batch.map((key) => key[path]) }
      : anyOf(batch.map(matching));
    if (size === 1) rows.push(await store.get(entity, batch[0]!, { select, signal }));
    else rows.push(...(await store.query(entity, { select, filter, sort: grid.host.sort }, { signal })).rows);
  }
  return rows.filter((row) => row !== null);
}

/** The rows of a selection: those with the listed keys, or with `all` every match but those. */
export async function readSelected(
  grid: Grid,
  all: boolean,
  listed: ReadonlyMap<string, Key>,
  select: readonly string[] | undefined,
  signal?: AbortSignal,
): Promise<Row[]> {
  if (!all) return readByKeys(grid, [...listed.values()], select, signal);
  const { store, entity } = grid.subject!;
  const { rows } = await store.query(
    entity,
    { ...grid.data.criteria, select, sort: grid.host.sort },
    { signal, locale: grid.locale },
  );
  return rows.filter((row) => !listed.has(grid.data.idOf(row)));
}
