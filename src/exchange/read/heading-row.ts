import { cellText, isBlank } from './cell-text.js';
import type { Cell, Sheet } from './sheet.js';

export type Cells = Pick<Sheet, 'rowCount' | 'width' | 'cell'>;

export interface HeadingRow {
  readonly row: number;
  /** How many of its cells name a property. */
  readonly recognized: number;
}

const ROWS_SEARCHED = 50;

export function cellsOfRow(sheet: Cells, row: number): Cell[] {
  return Array.from({ length: sheet.width(row) }, (_, column) => sheet.cell(row, column));
}

/** The first rows that hold anything. */
export function leadingRows(sheet: Cells): { row: number; filled: Cell[] }[] {
  const rows = [];
  for (let row = 0; row < sheet.rowCount && rows.length < ROWS_SEARCHED; row++) {
    const filled = cellsOfRow(sheet, row).filter((cell) => !isBlank(cell));
    if (filled.length) rows.push({ row, filled });
  }
  return rows;
}

/** Finds the headings below any title: the row that names the most properties, else the first as full as the table. */
export function findHeadingRow(sheet: Cells, recognizes: (heading: string) => boolean): HeadingRow | undefined {
  const rows = leadingRows(sheet);
  const counts = rows.map(({ filled }) => filled.length).sort((a, b) => a - b);
  const usual = counts[counts.length >> 1] ?? 0;
  let best: HeadingRow | undefined;
  for (const { row, filled } of rows) {
    const recognized = new Set(filled.map((cell) => cellText(cell)).filter(recognizes)).size;
    // A title may happen to be a property's name, and so may one value in a row of data.
    const plausible = recognized > 1 || (!best && filled.length * 2 >= usual);
    if (plausible && recognized > (best?.recognized ?? 0)) best = { row, recognized };
  }
  const first = rows.find(({ filled }) => filled.length * 2 > usual);
  return best ?? (first && { row: first.row, recognized: 0 });
}
