import { checkFilter, checkSort } from '../../../../data/capabilities.js';
import { allOf, isAlways, leavesOf } from '../../../../query/filters.js';
import { resolveFilter } from '../../../../query/resolve-filter.js';
import { resolveSortTerm } from '../../../../query/resolve-sort.js';
import type { Filter } from '../../../../query/types.js';
import { isRow } from '../../../../schema/paths.js';
import type { SortTerm } from '../../../../schema/types.js';
import { MIN_COLUMN_WIDTH } from '../../core/column-layout.js';
import type { Grid, UserChange } from '../../core/grid-core.js';
import type { ColumnState } from '../../types.js';
import { MAX_COLUMN_WIDTH } from '../columns/column-changes.js';
import { groupPaths } from '../outline/group-paths.js';

/** The entries of a list that pass a check, which may also throw; `undefined` if it is no list. */
function keep<T>(list: unknown, check: (entry: T) => unknown): T[] | undefined {
  if (!Array.isArray(list)) return undefined;
  return (list as T[]).filter((entry) => {
    try {
      return check(entry);
    } catch {
      return false;
    }
  });
}

function firstOfEach<T>(entries: T[] | undefined, pathOf: (entry: T) => string): T[] | undefined {
  return entries?.filter((entry, index) => entries.findIndex((other) => pathOf(other) === pathOf(entry)) === index);
}

function checkColumn({ path, width, hidden, pinned }: ColumnState): ColumnState {
  return {
    path,
    ...(typeof width === 'number' && width >= MIN_COLUMN_WIDTH && width <= MAX_COLUMN_WIDTH && { width }),
    ...(typeof hidden === 'boolean' && { hidden }),
    ...((pinned === 'start' || pinned === 'end' || pinned === false) && { pinned }),
  };
}

function checkColumns({ columns }: Grid, given: unknown): ColumnState[] | undefined {
  const known = keep<ColumnState>(given, ({ path }) => columns.all.some((column) => column.path === path));
  const states = firstOfEach(known, ({ path }) => path)?.map(checkColumn);
  const shows = columns.all.some(
    (column) => !(states?.find(({ path }) => path === column.path)?.hidden ?? column.definition.hidden),
  );
  return shows ? states : states?.map(({ hidden: _, ...state }) => state);
}

/** The parts of a saved state that still fit the grid. Whatever is damaged, stale or of an unknown version is left out. */
export function checkState(grid: Grid, state: unknown): UserChange {
  if (!isRow(state) || state.version !== 1) return {};
  const { schema, entity, can, store } = grid.subject!;
  const readable = (path: string): boolean => store.can('read', entity, { path });
  const terms = keep<SortTerm>(
    state.sort,
    (term) => readable(term.path) && checkSort(schema, entity, [resolveSortTerm(schema, entity, term)], can),
  );
  const parts = keep<Filter>(
    isRow(state.filter) && Array.isArray(state.filter.and) ? state.filter.and : [state.filter],
    (part) => {
      checkFilter(schema, entity, resolveFilter(schema, entity, part), can);
      return leavesOf(part).every(({ path }) => readable(path));
    },
  );
  const filter = allOf(parts!);
  const groups = keep<string>(
    state.groups,
    (path) => typeof path === 'string' && readable(path) && groupPaths(grid.subject!, path),
  );
  const change: UserChange = {
    columns: checkColumns(grid, state.columns),
    sort: firstOfEach(terms, ({ path }) => path)?.slice(0, can.sortTerms),
    search: typeof state.search === 'string' ? state.search : undefined,
    groupBy: firstOfEach(groups, String),
    page: Number.isSafeInteger(state.page) && (state.page as number) >= 0 ? (state.page as number) : undefined,
  };
  return {
    ...Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined)),
    filter: isAlways(filter) ? undefined : filter,
  };
}
