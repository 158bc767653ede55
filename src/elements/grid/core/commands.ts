// What the user asks of a grid through its header and toolbar. Anything with a popup loads when first asked for.
import { gridTexts } from '../../../locale/en/grid.js';
import type { SortTerm } from '../../../schema/types.js';
import type { Column, PlacedColumn } from './column.js';
import type { Grid } from './grid-core.js';

/** Sorts by a column in a direction, or no longer. With `add`, the other terms stay. */
export function sortBy(grid: Grid, column: Column, direction: SortTerm['direction'], add = false): void {
  const path = column.sortPath;
  if (!path) return;
  const terms = add ? [...grid.sort] : [];
  const place = terms.findIndex((term) => term.path === path);
  terms.splice(place < 0 ? terms.length : place, 1, ...(direction ? [{ path, direction }] : []));
  const sort = terms.slice(-grid.subject!.can.sortTerms);
  grid.change({ sort });
  const texts = gridTexts(grid.locale);
  const said = direction === 'asc' ? texts.sortedAscending : direction ? texts.sortedDescending : texts.unsorted;
  const among =
    direction && sort.length > 1
      ? `, ${texts.sortPlace(sort.findIndex((term) => term.path === path) + 1, sort.length)}`
      : '';
  grid.announce(said(column.label) + among);
}

/** Goes from unsorted to ascending to descending and back. The entity's default order only turns round. */
export function cycleSort(grid: Grid, column: Column, add: boolean): void {
  const term = grid.sort.find(({ path }) => path === column.sortPath);
  const afterDescending = grid.host.sort?.length ? undefined : 'asc';
  sortBy(grid, column, !term ? 'asc' : term.direction === 'desc' ? afterDescending : 'desc', add);
}

export function openFilter(grid: Grid, column: PlacedColumn): void {
  if (!column.filterPaths.length) return;
  grid.run(async () => (await import('../features/filters/column-filter.js')).openColumnFilter(grid, column));
}

export function openFilterBuilder(grid: Grid, anchor: Element): void {
  grid.run(async () => (await import('../features/filters/filter-builder.js')).openFilterBuilder(grid, anchor));
}

export function openMenu(grid: Grid, column: PlacedColumn): void {
  grid.run(async () => (await import('../features/columns/column-menu.js')).openColumnMenu(grid, column));
}

export function openChooser(grid: Grid, anchor: Element): void {
  grid.run(async () => (await import('../features/columns/column-chooser.js')).openColumnChooser(grid, anchor));
}

export function adjustColumn(grid: Grid, column: PlacedColumn, how: 'resize' | 'move', step: number): void {
  grid.run(async () => (await import('../features/columns/column-changes.js')).nudgeColumn(grid, column, how, step));
}

const DRAG_THRESHOLD = 5;

/** Follows a press on a header. The code that resizes or moves the column loads once it becomes a drag. */
export function startHeaderDrag(grid: Grid, column: PlacedColumn, down: PointerEvent): void {
  const target = down.target as HTMLElement;
  const resizing = target.classList.contains('resizer');
  if (down.button || target.closest('button') || (!resizing && down.pointerType === 'touch')) return;
  const listening = new AbortController();
  let latest = down;
  let drag: Promise<(event: PointerEvent) => void> | undefined;
  const follow = (event: PointerEvent): void => {
    latest = event;
    if (event.type !== 'pointermove') listening.abort();
    if (!drag && Math.abs(event.clientX - down.clientX) < DRAG_THRESHOLD) return;
    grid.dragged = true;
    if (event.type !== 'pointermove') setTimeout(() => (grid.dragged = false));
    drag ??= import('../features/columns/column-drag.js').then((module) =>
      module.dragColumn(grid, column, down, resizing),
    );
    grid.run(async () => {
      const move = await drag!;
      if (event === latest) move(event);
    });
  };
  for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const) {
    target.ownerDocument.addEventListener(type, follow, { signal: listening.signal });
  }
}
