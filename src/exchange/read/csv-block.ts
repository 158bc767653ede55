// Splits separated text into cells. It keeps only where each cell lies, so that a million rows cost the garbage
// collector nothing, and it knows which cells were quoted, which tells padding from spaces that are meant.
import type { Cell } from './sheet.js';

const QUOTE = 34;
const SPACE = 32;
const NO_BREAK_SPACE = 160;

// A cell's kind is kept in the low bits of its end.
const PLAIN = 0;
const QUOTED = 1;
const STRAY_QUOTE = 2;
const KIND_BITS = 2;
const KIND_MASK = 3;
const USUAL_CELL_LENGTH = 8;

function isPadding(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE;
}

/** The whole rows at the start of a piece of text. */
export class CsvBlock {
  /** How much of the text its rows take up. The rest begins a row that goes on in the next piece. */
  consumed = 0;
  /** Some cell has spaces around it outside quotes. */
  padded = false;
  /** The text ends inside quotes. */
  unclosed = false;
  widest = 0;
  readonly #text: string;
  readonly #separator: string;
  /** Each cell's start and end. */
  #cells: Int32Array;
  #cellCount = 0;
  /** The index of each row's first cell, and of the cell after the last row. */
  readonly #rowStarts = [0];
  /** Where these next occur. They are searched for again only once they have been passed. */
  #nextSeparator = -1;
  #nextLineFeed = -1;
  #nextReturn = -1;

  constructor(text: string, separator: string, isLast: boolean) {
    this.#text = text;
    this.#separator = separator;
    this.#cells = new Int32Array(2 * Math.ceil((text.length + 1) / USUAL_CELL_LENGTH));
    while (this.consumed < text.length && this.#readRow(isLast));
  }

  get rowCount(): number {
    return this.#rowStarts.length - 1;
  }

  get cellCount(): number {
    return this.#rowStarts[this.rowCount]!;
  }

  width(row: number): number {
    return this.#rowStarts[row + 1]! - this.#rowStarts[row]!;
  }

  cell(row: number, column: number): Cell {
    const index = this.#rowStarts[row]! + column;
    if (index >= this.#rowStarts[row + 1]!) return '';
    const end = this.#cells[index * 2 + 1]!;
    const text = this.#text.substring(this.#cells[index * 2]!, end >> KIND_BITS);
    if ((end & KIND_MASK) === PLAIN) return text;
    if ((end & KIND_MASK) === STRAY_QUOTE) return { kind: 'fault', fault: 'strayQuote', text };
    return text.includes('"') ? text.replaceAll('""', '"') : text;
  }

  /** False if the row does not end within the text. */
  #readRow(isLast: boolean): boolean {
    const text = this.#text;
    const wasPadded = this.padded;
    let end = this.consumed - 1;
    do {
      const start = this.#readUsualCells(end + 1);
      end = this.#readCell(start, this.#plainEnd(start), isLast);
    } while (end < text.length && end === this.#nextSeparator);
    const lineEnd =
      end === this.#nextLineFeed ? 1 : text.startsWith('\r\n', end) ? 2 : text.startsWith('\r\r\n', end) ? 3 : 1;
    // Short of a line feed, the last characters may be half a line end, or half a doubled quote.
    if (this.unclosed || (!isLast && end >= text.length - 2 && text[end + lineEnd - 1] !== '\n')) {
      this.padded = wasPadded;
      return false;
    }
    this.consumed = end + lineEnd;
    this.widest = Math.max(this.widest, this.#cellCount - this.cellCount);
    this.#rowStarts.push(this.#cellCount);
    return true;
  }

  /** Reads on while cells are unquoted, unpadded and not the last of their row; gives the start of the next. */
  #readUsualCells(from: number): number {
    const text = this.#text;
    const separator = this.#separator;
    const cells = this.#cells;
    let end = this.#plainEnd(from);
    const lineEnd = Math.min(this.#nextLineFeed, this.#nextReturn);
    let start = from;
    let index = this.#cellCount * 2;
    while (end >= 0 && end < lineEnd && index < cells.length) {
      if (end > start) {
        const first = text.charCodeAt(start);
        if (first === QUOTE || isPadding(first) || isPadding(text.charCodeAt(end - 1))) break;
      }
      cells[index++] = start;
      cells[index++] = end << KIND_BITS;
      start = end + 1;
      end = text.indexOf(separator, start);
    }
    if (start > from) this.#nextSeparator = end < 0 ? text.length : end;
    this.#cellCount = index / 2;
    return start;
  }

  /** Reads any cell, and gives its end. */
  #readCell(start: number, plainEnd: number, isLast: boolean): number {
    const text = this.#text;
    const open = this.#afterSpaces(start);
    // Tab-separated text is often written with no quoting at all, so there a quote may be just a quote.
    const isLenient = this.#separator === '\t';
    const isQuoted = open < plainEnd && text.charCodeAt(open) === QUOTE;
    const close = isQuoted ? this.#closingQuote(open) : -1;
    if (isQuoted && close < 0 && !(isLast && isLenient)) {
      this.unclosed = true;
      return text.length;
    }
    const end = close < 0 ? -1 : this.#afterSpaces(close + 1);
    if (
      end === text.length ||
      (end >= 0 && (text[end] === this.#separator || text[end] === '\n' || text[end] === '\r'))
    ) {
      this.padded ||= open > start || end > close + 1;
      this.#add(open + 1, close, QUOTED);
      return this.#plainEnd(end);
    }
    this.padded ||= plainEnd > start && (isPadding(text.charCodeAt(start)) || isPadding(text.charCodeAt(plainEnd - 1)));
    this.#add(start, plainEnd, isQuoted && !isLenient ? STRAY_QUOTE : PLAIN);
    return plainEnd;
  }

  #find(sought: string, from: number): number {
    const at = this.#text.indexOf(sought, from);
    return at < 0 ? this.#text.length : at;
  }

  /** The next separator or line end. `from` never goes back. */
  #plainEnd(from: number): number {
    if (this.#nextSeparator < from) this.#nextSeparator = this.#find(this.#separator, from);
    if (this.#nextLineFeed < from) this.#nextLineFeed = this.#find('\n', from);
    if (this.#nextReturn < from) this.#nextReturn = this.#find('\r', from);
    return Math.min(this.#nextSeparator, this.#nextLineFeed, this.#nextReturn);
  }

  #closingQuote(open: number): number {
    let at = this.#text.indexOf('"', open + 1);
    while (at >= 0 && this.#text.startsWith('"', at + 1)) at = this.#text.indexOf('"', at + 2);
    return at;
  }

  #afterSpaces(from: number): number {
    let at = from;
    while (at < this.#text.length && this.#text.charCodeAt(at) === SPACE) at++;
    return at;
  }

  #add(start: number, end: number, kind: number): void {
    const index = this.#cellCount++ * 2;
    if (index === this.#cells.length) {
      const larger = new Int32Array(index * 2);
      larger.set(this.#cells);
      this.#cells = larger;
    }
    this.#cells[index] = start;
    this.#cells[index + 1] = (end << KIND_BITS) | kind;
  }
}
