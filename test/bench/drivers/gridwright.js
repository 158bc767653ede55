import 'gridwright/grid';

const TYPES = { number: 'number', text: 'string', date: 'date', boolean: 'boolean' };
let grid;

export default {
  mount(container, columns, rows, { rowHeight, headerHeight }) {
    grid = document.createElement('gw-grid');
    // A column that the others format with the harness's `Intl` formatter is left to the grid's own formatting.
    grid.columns = columns.map(({ field, type, width, format }) => ({
      path: field,
      label: field,
      type: TYPES[type],
      width,
      format: format ? undefined : String,
    }));
    grid.rows = rows;
    grid.style.height = '100%';
    grid.style.setProperty('--gw-row-height', `${rowHeight}px`);
    grid.style.setProperty('--gw-header-height', `${headerHeight}px`);
    container.append(grid);
  },
  sort(path, direction) {
    grid.sort = path ? [{ path, direction }] : [];
  },
  filter(path, value) {
    grid.filter = value ? { path, op: 'contains', value } : undefined;
  },
  search(text) {
    grid.search = text;
  },
  group(path) {
    grid.groupBy = path ? [path] : [];
  },
  groupRows: () => grid.shadowRoot.querySelectorAll('[part~="group-row"]'),
  scrollTo: (index) => grid.scrollToRow(index),
  scroller: () => grid.shadowRoot.querySelector('[part~="scroller"]'),
  cells: (column) => grid.shadowRoot.querySelectorAll(`[role="gridcell"][aria-colindex="${column + 1}"]`),
};
