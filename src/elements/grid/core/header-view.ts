import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { gridTexts } from '../../../locale/en/grid.js';
import { leavesOf } from '../../../query/filters.js';
import { ARROW_DOWN, ARROW_UP, FILTER, icon, MORE } from '../../../renderers/ui/grid-icons.js';
import { slotStyle } from './cell-view.js';
import type { Slot } from './column-layout.js';
import type { PlacedColumn } from './column.js';
import { openFilter, openMenu, startHeaderDrag } from './commands.js';
import type { Grid } from './grid-core.js';

const WIDTH_FOR_TWO_BUTTONS = 108;

function tools(grid: Grid, column: PlacedColumn): TemplateResult {
  const texts = gridTexts(grid.locale);
  const filter = html`<button class="button quiet square" tabindex="-1" aria-haspopup="dialog"
    aria-label=${texts.filterColumn(column.label)} @click=${() => openFilter(grid, column)}>${icon(FILTER)}</button>`;
  // A click on the middle of a heading must sort, so a narrow one leaves its filter to the menu.
  const filters = column.filterPaths.length > 0 && column.width >= WIDTH_FOR_TWO_BUTTONS;
  return html`<span class="tools">
    <button class="button quiet square" tabindex="-1" aria-haspopup="menu" aria-label=${texts.columnMenu(column.label)}
      @click=${() => openMenu(grid, column)}>${icon(MORE)}</button>${filters ? filter : nothing}
    </span><span class="resizer"></span>`;
}

function heading(grid: Grid, slot: Slot): TemplateResult {
  const { column } = slot;
  const { label, sortPath, control, filterPaths, property } = column;
  const texts = gridTexts(grid.locale);
  const { sort } = grid;
  const place = sort.findIndex((term) => term.path === sortPath);
  const direction = place < 0 ? undefined : sort[place]!.direction === 'desc' ? 'descending' : 'ascending';
  const filtered = leavesOf(grid.host.filter).some((leaf) => filterPaths.includes(leaf.path));
  const description = [
    direction && sort.length > 1 && texts.sortPlace(place + 1, sort.length),
    filtered && texts.filtered,
    property.tooltip,
  ];
  const content = control
    ? (control.header?.() ?? html`<span class="visually-hidden">${label}</span>`)
    : html`<span class="label">${label}</span>${
        direction
          ? html`<span class="applied" aria-hidden="true">${icon(direction === 'ascending' ? ARROW_UP : ARROW_DOWN)}${sort.length > 1 ? place + 1 : nothing}</span>`
          : nothing
      }${filtered ? html`<span class="applied">${icon(FILTER)}</span>` : nothing}${tools(grid, column)}`;
  return html`<div role="columnheader" part="header-cell" tabindex="-1" class="${column.className} ${sortPath ? 'sortable' : ''}"
    .style=${slotStyle(slot)} aria-colindex=${column.index + 1} aria-label=${label} aria-sort=${direction ?? (sortPath ? 'none' : nothing)}
    aria-description=${description.filter(Boolean).join(', ') || nothing} title=${property.tooltip ?? nothing}
    @pointerdown=${(event: PointerEvent) => control || startHeaderDrag(grid, column, event)}>${content}</div>`;
}

export function headerView(grid: Grid, slots: readonly Slot[]): TemplateResult | typeof nothing {
  if (!slots.length) return nothing;
  return html`${grid.features.active.map((feature) => feature.headerRow?.(slots))}<div role="row" class="headings" aria-rowindex=${grid.headerRows}>${repeat(
    slots,
    ({ column }) => column.path,
    (slot) => heading(grid, slot),
  )}</div>`;
}
