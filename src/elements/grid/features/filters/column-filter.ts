import { gridTexts } from '../../../../locale/en/grid.js';
import { allOf, leavesOf } from '../../../../query/filters.js';
import type { Condition, Filter } from '../../../../query/types.js';
import type { PlacedColumn } from '../../core/column.js';
import type { Grid } from '../../core/grid-core.js';
import { headingOf } from '../popups.js';
import { applyFilter, fieldsOf, partsOf } from './fields.js';
import { openFilterPopup } from './filter-popup.js';
import { listedPath, ValueList } from './value-list.js';

/** Edits the parts of the user's filter that concern one column: conditions, and a list of values to tick. */
export function openColumnFilter(grid: Grid, column: PlacedColumn): void {
  const concerns = (part: Filter): boolean => leavesOf(part).every(({ path }) => column.filterPaths.includes(path));
  const parts = partsOf(grid.host.filter);
  const others = parts.filter((part) => !concerns(part));
  const path = listedPath(grid, column);
  const ticked = parts.find((part): part is Condition => 'op' in part && part.op === 'in' && part.path === path);
  const conditions = parts.filter((part) => concerns(part) && part !== ticked);
  const list = path
    ? new ValueList(grid, column, path, allOf(others), (ticked?.value as unknown[]) ?? [], () => popup.update())
    : undefined;
  // A short fixed list says all that conditions could.
  const listSuffices = list && ['boolean', 'enum'].includes(column.property.type) && !conditions.length;

  const popup = openFilterPopup(grid, {
    anchor: headingOf(grid, column),
    label: gridTexts(grid.locale).filterColumn(column.label),
    fields: listSuffices ? [] : fieldsOf(grid, column),
    filter: allOf(conditions),
    nests: false,
    below: list && (() => list.view()),
    apply: (filter) => applyFilter(grid, allOf([...others, filter, list?.filter])),
    clear: () => applyFilter(grid, allOf(others)),
    onClose: () => list?.stop(),
  });
  void list?.load();
}
