import { html } from 'lit';
import type { ComputedCell } from '../../../data/record/records.js';
import type { RenderResult } from '../../../renderers/context.js';
import { isColor } from '../../../renderers/view/color.js';
import type { OfferedTransition } from '../../../rules/types.js';
import type { Column } from '../core/column.js';
import type { Feature } from '../core/feature.js';
import type { Grid } from '../core/grid-core.js';
import type { Item } from '../core/items.js';
import { workflowPaths } from './editing/row-menu.js';

type Ruled = Pick<ComputedCell, 'readOnly' | 'hidden' | 'appearance' | 'stateLabel' | 'transitions'>;

/** Shows what the store's rules make of each row: computed values, what is hidden or read-only, and its state. */
export class RowRules implements Feature {
  readonly #grid: Grid;
  readonly #cells = new WeakMap<Item, Readonly<Record<string, Ruled>>>();

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  select(): readonly string[] {
    return workflowPaths(this.#grid);
  }

  async completeItems(items: readonly Item[]): Promise<void> {
    const grid = this.#grid;
    const { store, entity, definition } = grid.subject!;
    const shown = grid.columns.all.filter((column) => column.select.length && !grid.columns.isHidden(column));
    const paths = [...new Set([...shown.map(({ path }) => path), ...this.select()])].filter(
      (path) => definition.properties[path],
    );
    const rows = await store.computed(
      entity,
      items.map((item) => item.row),
      paths,
      { locale: grid.locale },
    );
    items.forEach((item, index) => {
      this.#cells.set(item, rows[index]!);
      for (const [path, { value, error }] of Object.entries(rows[index]!)) {
        if (!definition.properties[path]!.local) continue;
        item.row[path] = value;
        if (error) grid.notify(error);
      }
    });
  }

  isLocked(item: Item, { path }: Column): boolean {
    const cell = this.#cellOf(item, path);
    return Boolean(cell?.readOnly || cell?.hidden);
  }

  transitions(item: Item, path: string): readonly OfferedTransition[] {
    return this.#cellOf(item, path)?.transitions ?? [];
  }

  cellContent(content: RenderResult, item: Item, { path, definition, select }: Column): RenderResult {
    const cell = item.kind === 'record' && select.length ? this.#cellOf(item, path) : undefined;
    if (!cell) return content;
    // A column that the schema hides is on screen only because the page asked for it.
    if (cell.hidden && !this.#grid.subject!.definition.properties[path]?.hidden) return undefined;
    const shown = definition.render || definition.format ? content : (cell.stateLabel ?? content);
    const { color } = cell.appearance;
    if (!color || !isColor(color) || shown === '') return shown;
    // Mixed with the text's own colour, so that any colour can be read in light and in dark.
    return html`<span .style=${`color:color-mix(in srgb,${color} 55%,var(--_text));font-weight:500`}>${shown}</span>`;
  }

  #cellOf(item: Item, path: string): Ruled | undefined {
    const record = this.#grid.recordOf(item);
    if (!record) return this.#cells.get(item)?.[path];
    const states = record.hasStates(path) && {
      stateLabel: record.stateLabel(path),
      transitions: record.transitions(path),
    };
    return {
      readOnly: record.isReadOnly(path),
      hidden: record.isHidden(path),
      appearance: record.appearance(path),
      ...states,
    };
  }
}

export function create(grid: Grid): Feature {
  return new RowRules(grid);
}
