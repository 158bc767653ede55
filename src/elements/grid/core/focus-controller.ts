import type { CellPosition } from './body-view.js';
import type { PlacedColumn } from './column.js';
import type { Grid } from './grid-core.js';
import { indexOfItem, type Item } from './items.js';
import { clamp } from './scroll-math.js';

export const HEADER = -1;

/** The active cell, as data: it belongs to a record and a column, whatever becomes of the DOM. */
export class FocusController {
  index = HEADER;
  path: string | undefined;
  item: Item | undefined;
  readonly #grid: Grid;
  #tabStop: HTMLElement | undefined;
  #columnIndex = 0;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  get column(): PlacedColumn | undefined {
    const { visible } = this.#grid.columns;
    return visible.find(({ path }) => path === this.path) ?? visible[Math.min(this.#columnIndex, visible.length - 1)];
  }

  get position(): CellPosition | undefined {
    const { index, item, column } = this;
    const element = column && this.#grid.body.cellAt(index, column);
    return element && { index, item, column, element };
  }

  /** Whether the keyboard's focus is on a cell or inside one. */
  get isInside(): boolean {
    return this.#grid.elements.scroller.contains(this.#grid.root.activeElement);
  }

  /** Makes a cell the active one, brings it on screen and gives it the keyboard. */
  moveTo(index: number, column: PlacedColumn | undefined = this.column, event?: Event): void {
    if (!column) return;
    const { viewport } = this.#grid;
    this.set(
      index < viewport.start || viewport.start === viewport.end ? HEADER : Math.min(index, viewport.end - 1),
      column,
      event,
    );
    viewport.reveal(this.index < 0 ? undefined : this.index, column);
    this.#grid.paint();
    this.take();
  }

  /** Makes a cell the active one, and nothing more. */
  set(index: number, column: PlacedColumn, event?: Event): void {
    const moved = index !== this.index || column.path !== this.path;
    const item = this.#grid.data.source?.at(index) ?? (index === this.index ? this.item : undefined);
    [this.index, this.path, this.#columnIndex, this.item] = [index, column.path, column.index, item];
    if (moved) for (const feature of this.#grid.features.active) feature.onMove?.(event);
    this.#grid.schedulePaint();
  }

  /** Gives the keyboard to the active cell, or to what a feature has put in it. */
  take(): void {
    this.#tabStop?.focus({ preventScroll: true });
  }

  /** Follows the record when rows have been replaced; where it is gone, stays at its index. */
  follow(): void {
    const { data, features } = this.#grid;
    if (this.index === HEADER || !data.source) return;
    const there = data.source.at(this.index);
    if (this.item && (there ? there.id !== this.item.id : this.index >= data.source.count)) {
      if (indexOfItem(data.source, this.item.id) < 0)
        for (const feature of features.active) feature.onFocusedRowGone?.(this.item);
      const found = indexOfItem(data.source, this.item.id);
      if (found < 0) this.item = undefined;
      else this.index = found;
    }
    const [start, end] = this.#grid.rowRange();
    const index = start === end ? HEADER : clamp(this.index, start, end - 1);
    this.item = data.source.at(index) ?? (index === this.index ? this.item : undefined);
    this.index = index;
  }

  /** After a paint: makes the active cell the grid's one tab stop, and keeps the keyboard's focus on it. */
  mark(hadFocus: boolean): void {
    const { position } = this;
    let stop = position?.element;
    for (const feature of this.#grid.features.active) stop = feature.tabStop?.(position) ?? stop;
    if (stop !== this.#tabStop) {
      if (this.#tabStop) this.#tabStop.tabIndex = -1;
      if (stop) stop.tabIndex = 0;
      this.#tabStop = stop;
    }
    const active = this.#grid.root.activeElement;
    if (hadFocus && (!position?.element.contains(active) || (active === position.element && stop !== active)))
      this.take();
  }
}
