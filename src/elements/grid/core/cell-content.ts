import { html } from 'lit';
import type { RenderContext, RenderFunction, RenderResult } from '../../../renderers/context.js';
import { isBuiltIn, resolveRenderer, type RendererRegistry } from '../../../renderers/registry.js';
import { ALERT, icon } from '../../../renderers/ui/grid-icons.js';
import { messageOf } from '../../../schema/data-error.js';
import { readPath } from '../../../schema/paths.js';
import type { Column } from './column.js';
import type { Grid } from './grid-core.js';
import type { Item } from './items.js';

/** Whether a column's built-in viewer shows more than its text, and so has to be loaded. */
export function needsViewer({ property, definition }: Column): boolean {
  return (
    !definition.format &&
    (property.type === 'binary' || ![undefined, 'currency', 'percent', 'multiline'].includes(property.dataType))
  );
}

/** What renders a column's cells; `undefined` where their plain text does, which is far cheaper. */
export function rendererOf(column: Column, local: RendererRegistry | undefined): RenderFunction | undefined {
  const { render, format } = column.definition;
  if (column.protected || column.control) return undefined;
  if (render || format) return render;
  const renderer = resolveRenderer(column.property, 'grid-view', local);
  return renderer && (!isBuiltIn(renderer) || needsViewer(column)) ? renderer.render : undefined;
}

const refuse = async (): Promise<boolean> => false;

function viewContext(grid: Grid, item: Item, column: Column): RenderContext {
  const { store, entity } = grid.subject!;
  const { path, property, label } = column;
  const record = grid.recordOf(item) ?? { entity, get: (other: string) => readPath(item.row, other) };
  const value = grid.valueOf(item, column);
  return {
    value,
    path,
    property,
    label,
    record,
    store,
    locale: grid.locale,
    set: refuse,
    setText: refuse,
    readOnly: true,
    required: false,
    inGrid: true,
  };
}

/** What a cell of a record shows. A renderer or a format that throws marks that one cell. */
export function cellContent(grid: Grid, item: Item, column: Column, render: RenderFunction | undefined): RenderResult {
  try {
    if (column.control) return column.control.cell(item);
    return render ? render(viewContext(grid, item, column)) : column.text(grid.valueOf(item, column));
  } catch (error) {
    return html`<span class="marker" part="error-marker" title=${messageOf(error)}>${icon(ALERT)}${messageOf(error)}</span>`;
  }
}
