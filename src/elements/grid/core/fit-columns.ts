import type { Column } from './column.js';
import type { Grid } from './grid-core.js';
import type { Item } from './items.js';

const CELL_PADDING = 26;
/** Room for the sort arrow and the heading's two buttons. */
const HEADER_PADDING = 66;

let pen: CanvasRenderingContext2D | undefined;

/** The width at which a column shows its label and its text for these rows. */
export function fitWidth(grid: Grid, column: Column, items: readonly Item[]): number {
  pen ??= document.createElement('canvas').getContext('2d')!;
  const { fontSize, fontFamily } = getComputedStyle(grid.host);
  // Cells set their digits at one width, which a zero has.
  const measure = (text: string): number => pen!.measureText(text.slice(0, 200).replace(/\d/g, '0')).width * 1.03;
  pen.font = `600 ${fontSize} ${fontFamily}`;
  const header = measure(column.label) * 0.93 + HEADER_PADDING;
  pen.font = `${fontSize} ${fontFamily}`;
  const cells = items
    .filter((item) => item.kind === 'record')
    .map((item) => measure(grid.textOf(item, column)) + CELL_PADDING);
  return Math.ceil(Math.max(header, ...cells));
}
