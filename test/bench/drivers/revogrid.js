import { defineCustomElement } from '@revolist/revogrid/standalone/revo-grid.js';
import { defineCustomElement as defineFilterPanel } from '@revolist/revogrid/standalone/revogr-filter-panel.js';

defineCustomElement();
defineFilterPanel();
let grid, definitions;

export default {
  mount(container, columns, rows, { rowHeight, compare }) {
    definitions = columns.map(({ field, width, type, collate, format }) => ({
      prop: field,
      name: field,
      size: width,
      sortable: true,
      filter: type === 'number' ? 'number' : 'string',
      cellTemplate: format && ((_, { model }) => format(model[field])),
      cellCompare: collate ? (prop, a, b) => compare(a[prop], b[prop]) : undefined,
    }));
    grid = Object.assign(document.createElement('revo-grid'), {
      rowSize: rowHeight,
      filter: true,
      columns: definitions,
      source: rows,
    });
    grid.style.height = '100%';
    container.append(grid);
  },
  // Sorting is debounced 50 ms by the library.
  sort: (field, dir) =>
    field
      ? grid.updateColumnSorting(
          definitions.find((d) => d.prop === field),
          dir,
          false,
        )
      : grid.clearSorting(),
  filter(field, text) {
    // the event its filter plugin listens for
    grid.dispatchEvent(
      new CustomEvent('filter', {
        detail: text ? { [field]: [{ id: 0, type: 'contains', value: text, relation: 'and' }] } : {},
      }),
    );
  },
  scrollTo: (index) => grid.scrollToRow(index),
  scroller: () => grid.querySelector('revogr-scroll-virtual.vertical'),
  cells: (column) => grid.querySelectorAll(`revogr-data[type="rgRow"] .rgCell[data-rgcol="${column}"]`),
};
