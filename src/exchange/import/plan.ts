import type { Store } from '../../data/store.js';
import type { Entity, Row } from '../../schema/types.js';
import type { Pacer } from '../pace.js';
import type { Sheet } from '../read/sheet.js';
import type { Layout } from './layout.js';
import type { ImportMode, ImportProblem } from './types.js';

/** A file on its way in: what has been read of it, and what is wrong with it. */
export class Plan {
  readonly store: Store;
  readonly entity: string;
  readonly definition: Entity;
  readonly sheet: Sheet;
  readonly layout: Layout;
  readonly mode: ImportMode;
  readonly locale: string;
  readonly rows: Row[] = [];
  /** The sheet's row for each of `rows`. */
  readonly sourceRows: number[] = [];
  readonly problems: ImportProblem[] = [];
  /** The indexes of the rows that cannot be imported. */
  readonly rejected = new Set<number>();
  /** The indexes of the rows whose records the service had, if their keys were looked up. */
  existing: ReadonlySet<number> = new Set();
  /** New records take their generated keys from the file. */
  keepsKeys = false;

  constructor(store: Store, entity: string, sheet: Sheet, layout: Layout, mode: ImportMode, locale: string) {
    this.store = store;
    this.entity = entity;
    this.definition = store.schema![entity]!;
    this.sheet = sheet;
    this.layout = layout;
    this.mode = mode;
    this.locale = locale;
  }

  /** Whether some column gives this path a value. */
  fills(path: string): boolean {
    return this.layout.matched.some(({ target }) => target.fills.includes(path));
  }

  rowNumber(index: number): number {
    return this.sheet.rowNumber(this.sourceRows[index]!);
  }

  /** A problem with one of `rows`, at the column that fills `path`. */
  problemAt(index: number, path: string | undefined, text: string): ImportProblem {
    const column =
      path === undefined
        ? undefined
        : this.layout.matched.find(({ target }) => target.path === path || target.fills.includes(path));
    const at = column?.target.path ?? path;
    return {
      row: this.rowNumber(index),
      column: column?.heading ?? '',
      text,
      ...(at !== undefined && { path: at }),
      index,
    };
  }

  reject(index: number, path: string | undefined, text: string): void {
    this.rejected.add(index);
    this.problems.push(this.problemAt(index, path, text));
  }

  /** Notes a problem that holds up the whole import. */
  block(text: string, place: Partial<ImportProblem> = {}): void {
    this.problems.push({ row: this.layout.headingRow || 1, column: '', text, ...place });
  }
}

/** One step of a preview. */
export interface Step {
  readonly pacer: Pacer;
  onProgress(fraction: number): void;
}
