import '@vaadin/grid/vaadin-grid.js';
import '@vaadin/grid/vaadin-grid-filter.js';
import '@vaadin/grid/vaadin-grid-sorter.js';

let grid,
  height,
  at = 0;
const sorters = {};
const filters = {};
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const scroller = () => grid.shadowRoot.querySelector('#table');

// Not editable: editing is in the commercial Grid Pro.
export default {
  unsupported: ['sortCollator', 'wholeOrder'], // the built-in array provider takes no comparator
  mount(container, columns, rows, { rowHeight, headerHeight }) {
    height = rowHeight;
    grid = make('vaadin-grid');
    grid.style.cssText = 'height:100%;--vaadin-grid-cell-padding:0 4px';
    for (const { field, width, format } of columns) {
      grid.append(
        make('vaadin-grid-column', {
          path: field,
          width: `${width}px`,
          flexGrow: 0,
          renderer:
            format &&
            ((cell, _, { item }) => {
              cell.textContent = format(item[field]);
            }),
          headerRenderer(cell) {
            if (cell.firstChild) return;
            cell.append((sorters[field] = make('vaadin-grid-sorter', { path: field, textContent: field })));
            if (field === 'name')
              cell.append((filters[field] = make('vaadin-grid-filter', { path: field, style: 'display:none' })));
          },
        }),
      );
    }
    grid.items = rows;
    container.append(
      make('style', {
        textContent: `vaadin-grid::part(body-row){height:${rowHeight}px} vaadin-grid::part(header-cell){height:${headerHeight}px}`,
      }),
      grid,
    );
  },
  sort(field, dir) {
    if (field) sorters[field].direction = dir;
    else for (const sorter of Object.values(sorters)) sorter.direction = null;
  },
  filter(field, text) {
    filters[field].value = text;
  }, // debounced 200 ms by the library
  scrollTo(index) {
    // scrollTop maps linearly to rows only over short distances
    if (index > at && index - at < 10) scroller().scrollTop += (index - at) * height;
    else grid.scrollToIndex(index);
    at = index;
  },
  scroller,
  cells: (column) =>
    [...grid.shadowRoot.querySelectorAll(`#items > tr:not([hidden]) > td:nth-of-type(${column + 1}) > slot`)].map(
      (slot) => slot.assignedElements()[0],
    ),
};
