import { isRow } from '../../../../schema/paths.js';
import type { Key } from '../../../../schema/types.js';
import type { Grid } from '../../core/grid-core.js';
import type { GridOperation } from '../../types.js';
import { addressWith, readParameter, stateKeyOf } from '../state/places.js';

const OPERATIONS: readonly GridOperation[] = ['create', 'view', 'edit', 'delete'];

export interface FormTarget {
  readonly operation: GridOperation;
  readonly key?: Key;
}

export function keyText(key: Key | undefined): string {
  return isRow(key) ? JSON.stringify(key) : String(key ?? '');
}

/** Keeps the open form in the page's address, as `?orders.edit=10248`. */
export class FormAddress {
  readonly #grid: Grid;
  /** Whether the present history entry is one that opening a form added. */
  #pushed = false;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  read(): FormTarget | undefined {
    for (const operation of OPERATIONS) {
      const text = readParameter(this.#name(operation));
      if (text === null) continue;
      if (operation === 'create') return { operation };
      return { operation, key: this.#grid.subject!.definition.key.length > 1 ? (JSON.parse(text) as Key) : text };
    }
    this.#pushed = false;
    return undefined;
  }

  enter(target: FormTarget): void {
    const url = this.#url(target);
    if (!this.#grid.host.addressable || url.href === addressWith({}).href) return;
    if (this.read()) return history.replaceState(history.state, '', url);
    history.pushState(history.state, '', url);
    this.#pushed = true;
  }

  leave(): void {
    if (!this.#grid.host.addressable || !OPERATIONS.some((operation) => readParameter(this.#name(operation)) !== null))
      return;
    if (this.#pushed) history.back();
    else history.replaceState(history.state, '', this.#url());
    this.#pushed = false;
  }

  #name(operation: GridOperation): string {
    return `${stateKeyOf(this.#grid)}.${operation}`;
  }

  #url(target?: FormTarget): URL {
    return addressWith(
      Object.fromEntries(
        OPERATIONS.map((each) => [this.#name(each), each === target?.operation ? keyText(target.key) : null]),
      ),
    );
  }
}
