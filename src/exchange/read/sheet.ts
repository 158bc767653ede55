import { exchangeTexts } from '../../locale/en/exchange.js';
import { DataError } from '../../schema/data-error.js';
import type { Pacer } from '../pace.js';
import type { DateSystem } from '../serial-dates.js';

export type FileFormat = 'csv' | 'xlsx' | 'json';

/** What a workbook's number format says about a number. `iso` is a time that is written with a `T`. */
export type NumberStyle = 'date' | 'iso' | 'percent' | 'zeros';

export type SpecialCell =
  | { readonly kind: 'styled'; readonly value: number; readonly style: NumberStyle; readonly digits?: number }
  | { readonly kind: 'nested'; readonly value: object }
  | { readonly kind: 'fault'; readonly fault: 'strayQuote' | 'errorCell' | 'uncomputed'; readonly text: string };

/** Empty text is an empty cell. `undefined` is a member that a JSON record does not mention. */
export type Cell = string | number | boolean | SpecialCell | undefined;

/** A file's cells, whatever its format. Rows and columns count from 0. */
export interface Sheet {
  readonly format: FileFormat;
  readonly rowCount: number;
  /** Spaces around text are padding rather than content. */
  readonly padded: boolean;
  /** Given where the headings are not a row of the sheet. */
  readonly headings?: readonly string[];
  readonly dateSystem?: DateSystem;
  /** How a text file was read. */
  readonly encoding?: string;
  readonly separator?: string;
  /** A workbook's sheet names, and which of them this is. */
  readonly names?: readonly string[];
  readonly name?: string;
  width(row: number): number;
  cell(row: number, column: number): Cell;
  /** The number that a spreadsheet shows beside the row. */
  rowNumber(row: number): number;
}

/** The most that an import takes. */
export interface ImportLimits {
  /** Bytes. */
  readonly fileSize: number;
  /** Bytes of a workbook's contents. */
  readonly unpackedSize: number;
  readonly cells: number;
}

export const DEFAULT_LIMITS: ImportLimits = { fileSize: 250_000_000, unpackedSize: 750_000_000, cells: 20_000_000 };
export const MAX_COLUMNS = 16_384;
/** Characters in one row of a text file, or one cell of a workbook. */
export const MAX_RUN = 10_000_000;

export interface ReadContext {
  /** For messages. */
  readonly locale: string;
  readonly limits: ImportLimits;
  readonly pacer: Pacer;
  /** Whether a heading names a property, which tells the right separator, sheet and heading row from the wrong. */
  recognizes(heading: string): boolean;
  onProgress(fraction: number): void;
}

export function checkCells(count: number, { limits, locale }: ReadContext): void {
  if (count > limits.cells) throw new DataError('limit', exchangeTexts(locale).tooManyCells(limits.cells));
}

export function checkColumns(count: number, { locale }: ReadContext): void {
  if (count > MAX_COLUMNS) throw new DataError('limit', exchangeTexts(locale).tooManyColumns(MAX_COLUMNS));
}

/** The parts of a sheet whose cells are held in arrays. */
export function cellsIn(rows: readonly (readonly Cell[])[], missing: Cell): Pick<Sheet, 'rowCount' | 'width' | 'cell'> {
  return {
    rowCount: rows.length,
    width: (row) => rows[row]!.length,
    cell: (row, column) => rows[row]![column] ?? missing,
  };
}
