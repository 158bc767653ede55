import { unsupported } from '../../../../data/capabilities.js';
import type { RowSetOptions } from '../../../../data/row-set.js';
import { groupingTexts } from '../../../../locale/en/grouping.js';
import { allOf, anyOf, matching } from '../../../../query/filters.js';
import type { Filter, Group } from '../../../../query/types.js';
import { identity } from '../../../../schema/keys.js';
import { resolveColumn, type Column } from '../../core/column.js';
import type { Grid } from '../../core/grid-core.js';
import type { Item } from '../../core/items.js';
import { summaryOf, wantedAggregates, type Summary } from './aggregates.js';
import { groupPaths } from './group-paths.js';

export interface GroupItem extends Item {
  readonly kind: 'group';
  readonly title: string;
  readonly summary: Summary;
  /** Finds the group's rows, within those of the groups around it. */
  readonly filter: Filter;
}

export function isGroup(item: Item): item is GroupItem {
  return item.kind === 'group';
}

/** The column that a grid is grouped by, which need not be among those it shows. */
export function groupColumn(grid: Grid, path: string): Column {
  return grid.columns.all.find((column) => column.path === path) ?? resolveColumn(grid.subject!, { path }, grid.locale);
}

/** The groups' values as text. References are grouped by key, so their titles take one more request. */
async function titlesOf(grid: Grid, column: Column, groups: readonly Group[], signal: AbortSignal): Promise<string[]> {
  const { entity, display, type } = column.property;
  if (type !== 'reference') return groups.map((group) => column.text(group.values[0]));
  const { store, schema } = grid.subject!;
  const { key } = schema[entity!]!;
  const keys = groups.map(({ values }) => Object.fromEntries(key.map((name, part) => [name, values[part]])));
  const present = keys.filter((each) => !Object.values(each).includes(null));
  const filter: Filter =
    key.length === 1
      ? { path: key[0]!, op: 'in', value: present.map((each) => each[key[0]!]) }
      : anyOf(present.map(matching));
  const { rows } = await store.choices(entity!, { filter, display }, { signal });
  const titles = new Map(rows.map(({ row }) => [identity(row, key), column.text(row)]));
  return keys.map((each) => titles.get(identity(each, key)) ?? Object.values(each).join(' ').trim());
}

/** How a RowSet reads one level of groups. The service does the grouping; no row is read for it. */
export function groupOptions(
  grid: Grid,
  level: number,
  parent: GroupItem | undefined,
  criteria = grid.data.criteria,
): RowSetOptions<Item> {
  const { store, entity } = grid.subject!;
  const column = groupColumn(grid, grid.host.groupBy[level]!);
  const paths = groupPaths(grid.subject!, column.path);
  if (!paths) throw unsupported(`group ${entity} by ${column.path}`);
  const direction = grid.sort.find(({ path }) => path === column.sortPath)?.direction;
  const aggregates = wantedAggregates(grid);
  const query = {
    ...criteria,
    filter: allOf([criteria.filter, parent?.filter]),
    groupBy: paths.map((path) => ({ path, direction })),
    aggregates,
  };
  return {
    onChange: () => grid.data.changed(),
    async load({ offset, limit, signal }) {
      const groups = await store.groups(entity, { ...query, offset, limit }, { signal, locale: grid.locale });
      const titles = await titlesOf(grid, column, groups, signal);
      const rows = groups.map((group, index): GroupItem => {
        const row = Object.fromEntries(paths.map((path, part) => [path, group.values[part]]));
        const title = titles[index] || groupingTexts(grid.locale).empty;
        const filter = allOf([parent?.filter, matching(row)]);
        return {
          kind: 'group',
          id: `${parent?.id ?? ''}${JSON.stringify(row)}`,
          row,
          level,
          expanded: false,
          title,
          filter,
          summary: summaryOf(group, aggregates),
        };
      });
      return { rows };
    },
  };
}
