import 'regular-table';
// Not its material.css, which loads a web font from another host.
import 'regular-table/dist/css/sub-cell-scrolling.css';

let table, count, height, range;

export default {
  unsupported: ['sortNumber', 'sortText', 'sortCollator', 'wholeOrder', 'filter'], // a renderer only
  async mount(container, columns, rows, { rowHeight }) {
    count = rows.length;
    height = rowHeight;
    const width = columns[0].width;
    container.innerHTML = `<style>
      regular-table table { border-collapse: collapse }
      regular-table :is(td, th) { box-sizing: border-box; height: ${rowHeight}px; min-width: ${width}px; max-width: ${width}px;
        padding: 0 4px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; border-bottom: 1px solid #ddd }
    </style><regular-table></regular-table>`;
    table = container.lastChild;
    table.setDataListener((x0, y0, x1, y1) => {
      const shown = columns.slice(x0, x1);
      const slice = rows.slice(y0, y1);
      return {
        num_rows: rows.length,
        num_columns: columns.length,
        row_height: rowHeight,
        column_headers: shown.map(({ field }) => [field]),
        data: shown.map(({ field, format = String }) => slice.map((row) => format(row[field]))),
      };
    });
    await table.draw();
  },
  scrollTo(index) {
    // it compresses the scrollbar on long tables, which scrollToCell ignores
    range ??= { pixels: table.scrollHeight - table.clientHeight, rows: count + 1 - table.clientHeight / height };
    table.scrollTop = Math.ceil((index / range.rows) * range.pixels);
  },
  scroller: () => table,
  cells: (column) => table.querySelectorAll(`tbody td:nth-child(${column + 1})`),
};
