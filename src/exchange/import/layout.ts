import { exchangeTexts } from '../../locale/en/exchange.js';
import { DataError } from '../../schema/data-error.js';
import { own } from '../../schema/paths.js';
import { unguardFormula } from '../formula-guard.js';
import { cellText, isBlank } from '../read/cell-text.js';
import { cellsOfRow, findHeadingRow, leadingRows } from '../read/heading-row.js';
import type { Sheet } from '../read/sheet.js';
import type { Matcher, Target } from './targets.js';
import type { PreviewOptions } from './types.js';

export interface LaidColumn {
  readonly index: number;
  readonly heading: string;
  readonly target: Target | undefined;
}

export interface MatchedColumn extends LaidColumn {
  readonly target: Target;
}

/** Where the table lies in a sheet, and what its columns are for. */
export interface Layout {
  /** As a spreadsheet numbers it; 0 if there is none. */
  readonly headingRow: number;
  /** The index of the first row below it. */
  readonly start: number;
  /** A row that has cells beyond this many has been split wrongly. */
  readonly width: number;
  /** Spaces around text are padding. */
  readonly padded: boolean;
  readonly columns: readonly LaidColumn[];
  readonly matched: readonly MatchedColumn[];
  /** Columns for a target that an earlier column has. */
  readonly repeated: readonly MatchedColumn[];
}

function locateHeadings(sheet: Sheet, matcher: Matcher, given: number | undefined): { row?: number; start: number } {
  if (sheet.headings) return { start: 0 };
  if (given === undefined) {
    const row = findHeadingRow(sheet, (heading) => matcher.match(heading) !== undefined)?.row;
    return { row, start: row === undefined ? sheet.rowCount : row + 1 };
  }
  if (!Number.isInteger(given) || given < 0) {
    throw new DataError('validation', `headingRow is a whole number from 0, not ${String(given)}.`);
  }
  let start = 0;
  while (start < sheet.rowCount && sheet.rowNumber(start) <= given) start++;
  return { row: start && sheet.rowNumber(start - 1) === given ? start - 1 : undefined, start };
}

function chosenPath({ columns }: PreviewOptions, index: number, heading: string): string | null | undefined {
  return Array.isArray(columns)
    ? (columns[index] as string | null)
    : own(columns as Record<string, string | null>, heading);
}

export function layOut(sheet: Sheet, matcher: Matcher, options: PreviewOptions, language: string): Layout {
  const { row, start } = locateHeadings(sheet, matcher, options.headingRow);
  const raw =
    sheet.headings ?? (row === undefined ? [] : cellsOfRow(sheet, row).map((cell) => cellText(cell, sheet.dateSystem)));
  const sample = leadingRows(sheet).filter((each) => each.row >= start);
  const checksWidth = sheet.format === 'csv' && row !== undefined;
  const width = checksWidth ? raw.length : Math.max(raw.length, ...sample.map((each) => sheet.width(each.row)));

  const found = Array.from({ length: width }, (_, index) => index).flatMap((index) => {
    const written = unguardFormula(raw[index]?.trim() ?? '');
    const heading = written || exchangeTexts(language).column(index + 1);
    const path = chosenPath(options, index, heading);
    if (!written && !path && sample.every((each) => isBlank(sheet.cell(each.row, index)))) return [];
    const target = path === undefined ? matcher.match(written) : path === null ? undefined : matcher.at(path);
    if (path && !target) throw new DataError('unsupported', `${path} cannot be imported from a column.`);
    return { index, heading, target, isChosen: path !== undefined };
  });

  // The caller's choices come first, and a foreign key before the title that an export puts beside it.
  const rank = ({ isChosen, target }: (typeof found)[number]): number =>
    isChosen ? 0 : target?.property.type === 'reference' ? 2 : 1;
  const takenBy = new Map<string, (typeof found)[number]>();
  const repeated: MatchedColumn[] = [];
  for (const column of found.toSorted((a, b) => rank(a) - rank(b))) {
    const { target } = column;
    const rival = target?.fills.map((path) => takenBy.get(path)).find(Boolean);
    if (!target) continue;
    if (!rival) for (const path of target.fills) takenBy.set(path, column);
    else if (column.isChosen || (!rival.isChosen && rival.target === target)) repeated.push({ ...column, target });
    else column.target = undefined;
  }
  const isRepeated = new Set(repeated.map(({ index }) => index));
  return {
    headingRow: row === undefined ? (sheet.headings ? 0 : (options.headingRow ?? 0)) : sheet.rowNumber(row),
    start,
    width: checksWidth ? width : Infinity,
    padded: sheet.padded || (sheet.format === 'csv' && (raw.some(isPadded) || padsValues(sheet, found, sample))),
    columns: found,
    matched: found.filter(
      (column): column is typeof column & MatchedColumn => Boolean(column.target) && !isRepeated.has(column.index),
    ),
    repeated,
  };
}

function isPadded(text: unknown): boolean {
  return typeof text === 'string' && text !== text.trim();
}

/** Where every cell is quoted, padding shows on the numbers and dates. */
function padsValues(sheet: Sheet, columns: readonly LaidColumn[], sample: readonly { row: number }[]): boolean {
  const typed = columns.filter(
    ({ target }) => target && !['string', 'reference', 'enum'].includes(target.property.type),
  );
  return typed.some(({ index }) => sample.some(({ row }) => isPadded(sheet.cell(row, index))));
}
