import type { PlacedColumn } from '../../grid/core/column.js';
import type { Grid } from '../../grid/core/grid-core.js';
import type { Item } from '../../grid/core/items.js';

/** A cell by the index of its row and of its visible column. */
export interface Point {
  readonly row: number;
  readonly column: number;
}

/** A rectangle of cells, its last row and column included. */
export interface Area {
  readonly top: number;
  readonly bottom: number;
  readonly first: number;
  readonly last: number;
}

/** The records and the data columns of an area; group rows and the grid's own columns are no part of it. */
export interface Block {
  readonly items: readonly Item[];
  readonly columns: readonly PlacedColumn[];
}

export function areaBetween(a: Point, b: Point): Area {
  return {
    top: Math.min(a.row, b.row),
    bottom: Math.max(a.row, b.row),
    first: Math.min(a.column, b.column),
    last: Math.max(a.column, b.column),
  };
}

export function contains({ top, bottom, first, last }: Area, row: number, column: number): boolean {
  return row >= top && row <= bottom && column >= first && column <= last;
}

export function heightOf({ top, bottom }: Area): number {
  return bottom - top + 1;
}

export function sizeOf(area: Area): number {
  return heightOf(area) * (area.last - area.first + 1);
}

/** An area grown towards a cell, along the one axis on which that lies further away. */
export function stretchedTo(area: Area, { row, column }: Point): Area {
  const rows = Math.max(area.top - row, row - area.bottom);
  const columns = Math.max(area.first - column, column - area.last);
  if (rows >= columns) return { ...area, top: Math.min(area.top, row), bottom: Math.max(area.bottom, row) };
  return { ...area, first: Math.min(area.first, column), last: Math.max(area.last, column) };
}

export function columnsIn(grid: Grid, { first, last }: Pick<Area, 'first' | 'last'>): PlacedColumn[] {
  return grid.columns.visible.slice(first, last + 1).filter((column) => !column.control);
}

export function isRecord(item: Item): boolean {
  return item.kind === 'record';
}
