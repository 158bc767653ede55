import type { Property, Row, Schema } from '../../schema/types.js';

export interface WrittenColumn {
  readonly path: string;
  readonly heading: string;
  readonly property: Property;
}

export interface WriteContext {
  readonly schema: Schema;
  readonly columns: readonly WrittenColumn[];
  readonly locale: string;
}

/** Builds a file from rows as they arrive, so that they need not all be held. */
export interface Writer {
  /** Refuses a number of rows that the format cannot hold. */
  expect?(rows: number): void;
  add(row: Row): void;
  finish(): Blob;
}

const FLUSH_LENGTH = 1 << 18;

/** Collects text into a file, handing it over to the platform as it grows. */
export class TextFile {
  readonly #parts: Blob[] = [];
  #text = '';

  write(text: string): void {
    if ((this.#text += text).length < FLUSH_LENGTH) return;
    this.#parts.push(new Blob([this.#text]));
    this.#text = '';
  }

  finish(type: string): Blob {
    return new Blob([...this.#parts, this.#text], { type });
  }
}
