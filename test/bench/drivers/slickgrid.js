import { Editors, SlickDataView, SlickGrid } from 'slickgrid';
import 'slickgrid/dist/styles/css/slick-alpine-theme.css';

let grid, view, box, source, collated, collate;

// SlickGrid ships no comparator or filter predicate: the application supplies them, as here.
export default {
  mount(container, columns, rows, { rowHeight, compare }) {
    box = container.appendChild(document.createElement('div'));
    box.style.cssText = 'width:100%;height:100%;--alpine-font-family:sans-serif;--alpine-font-size:13px';
    source = rows;
    collate = compare;
    collated = columns.filter((column) => column.collate).map((column) => column.field);
    view = new SlickDataView();
    view.setItems(rows.slice()); // it sorts in place
    grid = new SlickGrid(
      box,
      view,
      columns.map(({ field, width, type, format }) => ({
        formatter: format && ((_row, _cell, value) => format(value)),
        id: field,
        field,
        name: field,
        width,
        sortable: true,
        editor: type === 'number' ? Editors.Float : Editors.Text,
      })),
      { rowHeight, editable: true, enableCellNavigation: true, enableColumnReorder: false },
    );
    view.onRowCountChanged.subscribe(() => grid.updateRowCount());
    view.onRowsChanged.subscribe((_, change) => grid.invalidateRows(change.rows));
    view.onRowsOrCountChanged.subscribe(() => grid.render());
  },
  sort(field, dir) {
    grid.setSortColumns(field ? [{ columnId: field, sortAsc: dir === 'asc' }] : []);
    if (!field) return view.setItems(source.slice());
    view.sort(
      collated.includes(field)
        ? (a, b) => collate(a[field], b[field])
        : (a, b) => {
            const x = a[field],
              y = b[field];
            return x < y ? -1 : x > y ? 1 : 0;
          },
      dir === 'asc',
    );
  },
  filter(field, text) {
    const needle = text.toLowerCase();
    view.setFilter(text ? (row) => row[field].toLowerCase().includes(needle) : null);
  },
  scrollTo: (index) => grid.scrollRowToTop(index),
  scroller: () => grid.getViewportNode(),
  cells: (column) => box.querySelectorAll(`.slick-cell.l${column}`),
};
