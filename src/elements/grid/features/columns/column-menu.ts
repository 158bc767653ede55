import { columnsTexts } from '../../../../locale/en/columns.js';
import { gridTexts } from '../../../../locale/en/grid.js';
import {
  ARROW_DOWN,
  ARROW_UP,
  CHEVRON_BACK,
  CHEVRON_FORWARD,
  CLOSE,
  COLUMNS,
  EYE,
  FILTER,
  GROUP,
  PIN,
} from '../../../../renderers/ui/icons.js';
import type { PlacedColumn } from '../../core/column.js';
import { adjustColumn, openChooser, openFilter, sortBy } from '../../core/commands.js';
import type { Grid } from '../../core/grid-core.js';
import { groupPaths } from '../outline/group-paths.js';
import { headingOf, openMenu, type MenuEntry } from '../popups.js';
import { changeColumn, fitToContent, neighbourOf } from './column-changes.js';

const STEPS_FROM_MENU = 3;

type Section = (MenuEntry | false)[];

function sorting(grid: Grid, column: PlacedColumn): Section {
  if (!column.sortPath) return [];
  const texts = columnsTexts(grid.locale);
  const own = grid.host.sort ?? [];
  const sorted = own.some(({ path }) => path === column.sortPath);
  const addable = !sorted && own.length > 0 && grid.subject!.can.sortTerms > own.length;
  return [
    { label: texts.sortAscending, icon: ARROW_UP, run: () => sortBy(grid, column, 'asc', sorted) },
    { label: texts.sortDescending, icon: ARROW_DOWN, run: () => sortBy(grid, column, 'desc', sorted) },
    addable && { label: texts.addToSort, run: () => sortBy(grid, column, 'asc', true) },
    sorted && { label: texts.clearSort, icon: CLOSE, run: () => sortBy(grid, column, undefined, true) },
  ];
}

function finding(grid: Grid, column: PlacedColumn): Section {
  const texts = columnsTexts(grid.locale);
  const { groupBy = [], parentPath, lines } = grid.host;
  const grouped = groupBy.includes(column.path);
  const groupable =
    !parentPath && !lines && !column.definition.value && !column.protected && groupPaths(grid.subject!, column.path);
  const regroup = (): void =>
    grid.change({ groupBy: grouped ? groupBy.filter((path) => path !== column.path) : [...groupBy, column.path] });
  return [
    column.filterPaths.length > 0 && { label: texts.filter, icon: FILTER, run: () => openFilter(grid, column) },
    !!groupable && { label: grouped ? texts.ungroup : texts.group, icon: GROUP, run: regroup },
  ];
}

function placing(grid: Grid, column: PlacedColumn): Section {
  const texts = columnsTexts(grid.locale);
  const side = grid.columns.sideOf(column);
  const [left, right] = grid.rtl ? (['end', 'start'] as const) : (['start', 'end'] as const);
  const mover = (label: string, icon: string, step: number): MenuEntry | false =>
    !!neighbourOf(grid, column, step) && { label, icon, run: () => adjustColumn(grid, column, 'move', step) };
  return [
    side !== left && { label: texts.pinLeft, icon: PIN, run: () => changeColumn(grid, column, { pinned: left }) },
    side !== right && { label: texts.pinRight, icon: PIN, run: () => changeColumn(grid, column, { pinned: right }) },
    !!side && { label: texts.unpin, icon: CLOSE, run: () => changeColumn(grid, column, { pinned: false }) },
    mover(texts.moveLeft, CHEVRON_BACK, grid.rtl ? 1 : -1),
    mover(texts.moveRight, CHEVRON_FORWARD, grid.rtl ? -1 : 1),
    { label: texts.wider, run: () => adjustColumn(grid, column, 'resize', STEPS_FROM_MENU) },
    { label: texts.narrower, run: () => adjustColumn(grid, column, 'resize', -STEPS_FROM_MENU) },
    { label: texts.fit, run: () => fitToContent(grid, column) },
  ];
}

export function openColumnMenu(grid: Grid, column: PlacedColumn): void {
  const texts = columnsTexts(grid.locale);
  const anchor = headingOf(grid, column);
  const hideable = grid.columns.visible.filter((each) => !each.control).length > 1;
  openMenu(grid, anchor, gridTexts(grid.locale).columnMenu(column.label), [
    sorting(grid, column),
    finding(grid, column),
    placing(grid, column),
    [
      hideable && { label: texts.hide, icon: EYE, run: () => changeColumn(grid, column, { hidden: true }) },
      { label: texts.choose, icon: COLUMNS, run: () => openChooser(grid, anchor) },
    ],
  ]);
}
