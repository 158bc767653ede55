import {
  ClientSideRowModelModule,
  ColumnApiModule,
  NumberEditorModule,
  NumberFilterModule,
  TextEditorModule,
  TextFilterModule,
  createGrid,
  themeQuartz,
} from 'ag-grid-community';

let api, box, fields, height, viewport;
const scroller = () => (viewport ??= box.querySelector('.ag-grid-viewport'));

export default {
  mount(container, columns, rows, { rowHeight, headerHeight, compare }) {
    box = container;
    height = rowHeight;
    fields = columns.map((column) => column.field);
    api = createGrid(
      container,
      {
        theme: themeQuartz.withParams({ fontFamily: 'sans-serif', fontSize: 13, cellHorizontalPadding: 4 }),
        rowHeight,
        headerHeight,
        animateRows: false,
        rowData: rows,
        defaultColDef: { editable: true, cellDataType: false }, // plain text in every cell, like the others
        columnDefs: columns.map(({ field, width, type, collate, format }) => ({
          field,
          width,
          comparator: collate ? compare : undefined,
          valueFormatter: format && (({ value }) => format(value)),
          filter: type === 'number' ? 'agNumberColumnFilter' : 'agTextColumnFilter',
          cellEditor: type === 'number' ? 'agNumberCellEditor' : 'agTextCellEditor',
        })),
      },
      {
        modules: [
          ClientSideRowModelModule,
          ColumnApiModule,
          TextFilterModule,
          NumberFilterModule,
          TextEditorModule,
          NumberEditorModule,
        ],
      },
    );
  },
  sort: (field, dir) =>
    api.applyColumnState({ state: field ? [{ colId: field, sort: dir }] : [], defaultState: { sort: null } }),
  filter: (field, text) =>
    api.setFilterModel(text ? { [field]: { filterType: 'text', type: 'contains', filter: text } } : null),
  scrollTo(index) {
    scroller().scrollTop = index * height;
  },
  scroller,
  cells: (column) => box.querySelectorAll(`.ag-cell[col-id="${fields[column]}"]`),
};
