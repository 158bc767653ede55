// Reading and writing many cells. Every write is one step of the grid's inline editing, and so one undo.
import { Refusal } from '../../../exchange/values/column-reader.js';
import { rangeTexts } from '../../../locale/en/range.js';
import { sameValue } from '../../../schema/compare.js';
import { DataError } from '../../../schema/data-error.js';
import type { Column } from '../../grid/core/column.js';
import type { Grid } from '../../grid/core/grid-core.js';
import type { Item } from '../../grid/core/items.js';

const MAX_ROWS_CHANGED = 10_000;

export interface CellChange {
  readonly item: Item;
  readonly column: Column;
  /** A `Refusal` if `text` could not be read. */
  readonly value: unknown;
  readonly text?: string;
}

/** A cell's value; none if the application's function for it throws. */
export function shownValue(grid: Grid, item: Item, column: Column): unknown {
  try {
    return grid.valueOf(item, column) ?? null;
  } catch {
    return null;
  }
}

export function checkRowCount(grid: Grid, rows: number): void {
  if (rows > MAX_ROWS_CHANGED) throw new DataError('limit', rangeTexts(grid.locale).tooManyToChange(MAX_ROWS_CHANGED));
}

/** Sets the cells that can be edited, marks those that are refused, and tells of the rest along with any `remarks`. */
export async function writeCells(
  grid: Grid,
  changes: readonly CellChange[],
  added: readonly Item[] = [],
  remarks: readonly string[] = [],
): Promise<void> {
  const inline = grid.features.get('inline')!;
  const texts = rangeTexts(grid.locale);
  const [allowed, locked]: [CellChange[], CellChange[]] = [[], []];
  for (const change of changes) (inline.isEditable(change.item, change.column) ? allowed : locked).push(change);
  // Whole rows are pasted with their keys and totals. Only a value that would have changed a stored row is worth a word.
  const missed = locked.filter(
    ({ item, column, value }) =>
      !added.includes(item) && !sameValue(column.property, shownValue(grid, item, column), value),
  );

  const edits = allowed.map(({ item, column: { path }, value, text }) =>
    value instanceof Refusal ? { item, path, text } : { item, path, value },
  );
  await inline.write(edits, added);
  let refused = 0;
  for (const { item, column, value, text } of allowed) {
    const record = grid.recordOf(item);
    if (!record?.rejected(column.path)) continue;
    refused++;
    // The record knows only that this is not a value, and not that no customer has such a name.
    if (value instanceof Refusal) record.reject(column.path, { text }, value.message);
  }
  grid.announce([texts.changed(allowed.length - refused), ...(refused ? [texts.refused(refused)] : [])].join(', '));
  grid.notify([...remarks, ...(missed.length ? [texts.readOnlyCells(missed.length)] : [])].join(' ') || undefined);
}
