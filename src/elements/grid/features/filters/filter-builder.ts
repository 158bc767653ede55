import { gridTexts } from '../../../../locale/en/grid.js';
import { ALWAYS } from '../../../../query/filters.js';
import type { Grid } from '../../core/grid-core.js';
import { applyFilter, fieldsOf } from './fields.js';
import { openFilterPopup } from './filter-popup.js';

/** Edits the whole of the user's filter, as nested groups of conditions on any column. */
export function openFilterBuilder(grid: Grid, anchor: Element): void {
  const fields = grid.columns.all.flatMap((column) => fieldsOf(grid, column));
  openFilterPopup(grid, {
    anchor,
    label: gridTexts(grid.locale).filter,
    fields: fields.filter((field, index) => fields.findIndex(({ path }) => path === field.path) === index),
    filter: grid.host.filter ?? ALWAYS,
    nests: true,
    apply: (filter) => applyFilter(grid, filter),
    clear: () => applyFilter(grid, undefined),
  });
}
