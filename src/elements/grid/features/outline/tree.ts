import type { RowSetOptions } from '../../../../data/row-set.js';
import { anyOf, matching } from '../../../../query/filters.js';
import type { Criteria, Filter } from '../../../../query/types.js';
import { DataError } from '../../../../schema/data-error.js';
import { identity } from '../../../../schema/keys.js';
import { propertyAt } from '../../../../schema/paths.js';
import type { Row } from '../../../../schema/types.js';
import type { Grid } from '../../core/grid-core.js';
import type { Item } from '../../core/items.js';

/** The properties that hold a row's parent's key. */
function parentKey({ subject, host }: Grid): readonly string[] {
  const { schema, entity, definition } = subject!;
  const property = propertyAt(schema, entity, host.parentPath!);
  const names = property.type === 'reference' ? property.foreignKey : [host.parentPath!];
  if (
    names?.length === definition.key.length &&
    (property.entity ?? entity) === entity &&
    property.type !== 'collection'
  )
    return names;
  throw new DataError(
    'validation',
    `parent-path must lead from ${entity} to ${entity} by a foreign key, and "${host.parentPath}" does not.`,
  );
}

function childrenFilter(grid: Grid, parent: Row | undefined): Filter {
  const { key } = grid.subject!.definition;
  const names = parentKey(grid);
  return parent
    ? matching(Object.fromEntries(names.map((name, part) => [name, parent[key[part]!]])))
    : { path: names[0]!, op: 'isEmpty' };
}

/** Which of some rows have children, in one request; `undefined` if the service cannot say without sending them all. */
async function parentsAmong(
  grid: Grid,
  items: readonly Item[],
  fixed: Filter | undefined,
  signal: AbortSignal,
): Promise<Set<string> | undefined> {
  const { store, entity, can, definition } = grid.subject!;
  const names = parentKey(grid);
  if (!can.groups) return undefined;
  const among: Filter =
    names.length === 1
      ? { path: names[0]!, op: 'in', value: items.map(({ row }) => row[definition.key[0]!]) }
      : anyOf(items.map(({ row }) => childrenFilter(grid, row)));
  const groups = await store.groups(
    entity,
    { filter: { and: fixed ? [fixed, among] : [among] }, groupBy: names },
    { signal },
  );
  return new Set(groups.map(({ values }) => identity({ ...values }, Object.keys(names))));
}

/** How a RowSet reads the roots of a tree, or one row's children. */
export function treeOptions(grid: Grid, parent: Item | undefined, criteria: Criteria): RowSetOptions<Item> {
  const options = grid.data.recordOptions(childrenFilter(grid, parent?.row), criteria);
  return {
    ...options,
    async load(request) {
      const result = await options.load(request);
      const parents = await parentsAmong(grid, result.rows, criteria.filter, request.signal);
      for (const item of result.rows) {
        item.level = parent ? parent.level! + 1 : 0;
        if (parents?.has(item.id) ?? true) item.expanded = false;
      }
      return result;
    },
  };
}
