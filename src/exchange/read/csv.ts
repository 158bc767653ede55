import { exchangeTexts } from '../../locale/en/exchange.js';
import { DataError } from '../../schema/data-error.js';
import { CsvBlock } from './csv-block.js';
import type { DecodedText } from './decode.js';
import { findHeadingRow, leadingRows } from './heading-row.js';
import { checkCells, checkColumns, MAX_COLUMNS, MAX_RUN, type ReadContext, type Sheet } from './sheet.js';

const SEPARATORS = [',', ';', '\t', '|'];
const SEPARATOR_LINE = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n|$)/i;
const SAMPLE_LENGTH = 1 << 15;

/** Higher for the separator that makes headings of more properties, then for rows as wide as the headings. */
function fitness(sample: string, separator: string, isWhole: boolean, { recognizes }: ReadContext): number {
  const block = new CsvBlock(sample, separator, isWhole);
  // Too many headings are refused for what they are, not read as one.
  if (block.rowCount && block.width(0) > MAX_COLUMNS) return Infinity;
  const heading = block.widest <= MAX_COLUMNS && findHeadingRow(block, recognizes);
  if (!heading) return 0;
  const width = block.width(heading.row);
  const rows = leadingRows(block).filter(({ row }) => row >= heading.row);
  const regular = rows.filter(({ row }) => block.width(row) === width).length / rows.length;
  return heading.recognized * 2 + (heading.recognized || width > 1 ? regular : 0.5) + Math.min(width, 100) / 1e4;
}

function detectSeparator(pieces: readonly string[], context: ReadContext): string {
  const first = pieces[0] ?? '';
  const sample = first.slice(0, Math.max(SAMPLE_LENGTH, first.indexOf('\n') * 3));
  const isWhole = pieces.length === 1 && sample.length === first.length;
  const scores = SEPARATORS.map((separator) => fitness(sample, separator, isWhole, context));
  return SEPARATORS[scores.indexOf(Math.max(...scores))]!;
}

function sheetOf(blocks: readonly CsvBlock[]): Pick<Sheet, 'rowCount' | 'padded' | 'width' | 'cell'> {
  let current = 0;
  let firstRow = 0;
  let endRow = blocks[0]?.rowCount ?? 0;
  // Rows are mostly read in order, so the search starts at the block last used.
  function blockOf(row: number): CsvBlock {
    while (row < firstRow) [endRow, firstRow] = [firstRow, firstRow - blocks[--current]!.rowCount];
    while (row >= endRow) [firstRow, endRow] = [endRow, endRow + blocks[++current]!.rowCount];
    return blocks[current]!;
  }
  return {
    rowCount: blocks.reduce((sum, block) => sum + block.rowCount, 0),
    padded: blocks.some((block) => block.padded),
    width: (row) => blockOf(row).width(row - firstRow),
    cell: (row, column) => blockOf(row).cell(row - firstRow, column),
  };
}

export function checkSeparator(separator: string): string {
  if (/^[^"\r\n\p{L}\p{N} .'-]$/u.test(separator) && separator.length === 1) return separator;
  throw new DataError('validation', `A separator is one character such as "," or ";", not "${separator}".`);
}

export async function readCsv(text: DecodedText, given: string | undefined, context: ReadContext): Promise<Sheet> {
  const texts = exchangeTexts(context.locale);
  const declared = SEPARATOR_LINE.exec(text.pieces[0] ?? '');
  const pieces = text.pieces.map((piece, index) => (index ? piece : piece.slice(declared?.[0].length)));
  const separator = checkSeparator(given ?? declared?.[1] ?? detectSeparator(pieces, context));
  const blocks: CsvBlock[] = [];
  let [rest, rows, cells] = ['', 0, 0];
  for (const [index, piece] of pieces.entries()) {
    const isLast = index === pieces.length - 1;
    // DOS ends a file with a mark.
    const whole = rest + (isLast && piece.endsWith('\x1a') ? piece.slice(0, -1) : piece);
    const block = new CsvBlock(whole, separator, isLast);
    rest = whole.slice(block.consumed);
    rows += block.rowCount;
    checkCells((cells += block.cellCount), context);
    checkColumns(block.widest, context);
    if (block.unclosed && (isLast || rest.length > MAX_RUN)) {
      throw new DataError('validation', texts.unclosedQuote(rows + 1));
    }
    if (rest.length > MAX_RUN) throw new DataError('limit', texts.rowTooLong(rows + 1));
    if (block.rowCount) blocks.push(block);
    context.onProgress((index + 1) / pieces.length);
    await context.pacer.pause();
  }
  return { ...sheetOf(blocks), format: 'csv', encoding: text.encoding, separator, rowNumber: (row) => row + 1 };
}
