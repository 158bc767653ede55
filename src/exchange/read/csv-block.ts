// Splits separated text into cells. It keeps only where each cell lies, so that a million rows cost the garbage
// collector nothing, and it knows which cells were quoted, which tells padding from spaces that are meant.
import type { Cell } from './sheet.js';

const QUOTE = 34;
const SPACE = 32;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const NO_BREAK_SPACE = 160;

const PLAIN = 0;
const QUOTED = 1;
const STRAY_QUOTE = 2;
/** Numbers kept for each cell: its start, its end and its kind. */
const STRIDE = 3;

function isPadding(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE;
}

/** The whole rows at the start of a piece of text. */
export class CsvBlock {
  readonly text: string;
  /** How much of the text its rows take up. The rest begins a row that goes on in the next piece. */
  consumed = 0;
  /** Some cell has spaces around it outside quotes. */
  padded = false;
  /** The text ends inside quotes. */
  unclosed = false;
  widest = 0;
  readonly #separator: number;
  #cells = new Int32Array(STRIDE * 1024);
  #cellCount = 0;
  /** The index of each row's first cell, and of the cell after the last row. */
  readonly #rowStarts = [0];

  constructor(text: string, separator: string, isLast: boolean) {
    this.text = text;
    this.#separator = separator.charCodeAt(0);
    while (this.consumed < text.length && this.#readRow(isLast));
  }

  get rowCount(): number {
    return this.#rowStarts.length - 1;
  }

  get cellCount(): number {
    return this.#rowStarts.at(-1)!;
  }

  width(row: number): number {
    return this.#rowStarts[row + 1]! - this.#rowStarts[row]!;
  }

  cell(row: number, column: number): Cell {
    const index = this.#rowStarts[row]! + column;
    if (index >= this.#rowStarts[row + 1]!) return '';
    const cells = this.#cells;
    const text = this.text.slice(cells[index * STRIDE], cells[index * STRIDE + 1]);
    const kind = cells[index * STRIDE + 2];
    if (kind === PLAIN) return text;
    return kind === QUOTED ? text.replaceAll('""', '"') : { kind: 'fault', fault: 'strayQuote', text };
  }

  /** False if the row does not end within the text. */
  #readRow(isLast: boolean): boolean {
    const { text } = this;
    let at = this.consumed;
    let padded = false;
    for (; ; at++) {
      const start = at;
      while (text.charCodeAt(at) === SPACE) at++;
      let kind = PLAIN;
      if (text.charCodeAt(at) === QUOTE) {
        const close = this.#closingQuote(at);
        // Tab-separated text is often written with no quoting at all, so there a quote may be just a quote.
        const lenient = this.#separator < SPACE;
        if (close < 0 && !(isLast && lenient)) return !(this.unclosed = true);
        const end = close < 0 ? -1 : this.#endAfterSpaces(close + 1);
        if (end >= 0) {
          padded ||= at > start || end > close + 1;
          this.#add(at + 1, close, (kind = QUOTED));
          at = end;
        } else if (!lenient) kind = STRAY_QUOTE;
      }
      if (kind !== QUOTED) {
        at = this.#plainEnd(at);
        padded ||= at > start && (isPadding(text.charCodeAt(start)) || isPadding(text.charCodeAt(at - 1)));
        this.#add(start, at, kind);
      }
      if (at >= text.length || text.charCodeAt(at) !== this.#separator) break;
    }
    // The last character may be the first half of a line end, or of a doubled quote.
    if (!isLast && at >= text.length - 1) return false;
    this.consumed = at + (text.startsWith('\r\r\n', at) ? 3 : text.startsWith('\r\n', at) ? 2 : 1);
    this.padded ||= padded;
    this.widest = Math.max(this.widest, this.#cellCount - this.cellCount);
    this.#rowStarts.push(this.#cellCount);
    return true;
  }

  #plainEnd(from: number): number {
    const { text } = this;
    const separator = this.#separator;
    let at = from;
    for (const { length } = text; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code === separator || code === LINE_FEED || code === CARRIAGE_RETURN) break;
    }
    return at;
  }

  #closingQuote(open: number): number {
    let at = this.text.indexOf('"', open + 1);
    while (at >= 0 && this.text.charCodeAt(at + 1) === QUOTE) at = this.text.indexOf('"', at + 2);
    return at;
  }

  /** Where the cell ends, if only spaces are left of it; else -1. */
  #endAfterSpaces(from: number): number {
    let at = from;
    while (this.text.charCodeAt(at) === SPACE) at++;
    return this.#plainEnd(at) === at ? at : -1;
  }

  #add(start: number, end: number, kind: number): void {
    const index = this.#cellCount++ * STRIDE;
    if (index === this.#cells.length) {
      const larger = new Int32Array(index * 2);
      larger.set(this.#cells);
      this.#cells = larger;
    }
    this.#cells[index] = start;
    this.#cells[index + 1] = end;
    this.#cells[index + 2] = kind;
  }
}
