import { EditModule, FilterModule, FormatModule, SortModule, Tabulator } from 'tabulator-tables';
import 'tabulator-tables/dist/css/tabulator.min.css';

Tabulator.registerModule([EditModule, FilterModule, FormatModule, SortModule]);
let table,
  box,
  fields,
  height,
  viewport,
  at = 0;
const scroller = () => (viewport ??= box.querySelector('.tabulator-tableholder'));

export default {
  mount(container, columns, rows, { rowHeight, compare }) {
    // Without the CSS height it measures rows before sizing them and misjudges the scroll range.
    container.innerHTML = `<style>.tabulator-cell { height: ${rowHeight}px }</style><div style="font-size:13px"></div>`;
    box = container.lastChild;
    height = rowHeight;
    fields = columns.map((column) => column.field);
    table = new Tabulator(box, {
      data: rows,
      height: container.clientHeight,
      rowHeight,
      columns: columns.map(({ field, width, type, collate, format }) => ({
        field,
        title: field,
        width,
        editor: type === 'number' ? 'number' : 'input',
        ...(format && { formatter: (cell) => format(cell.getValue()) }),
        sorter: collate ? compare : type === 'number' ? 'number' : 'string',
      })),
    });
  },
  sort: (field, dir) => (field ? table.setSort(field, dir) : table.clearSort()),
  filter: (field, text) => (text ? table.setFilter(field, 'like', text) : table.clearFilter()),
  scrollTo(index) {
    // native scrolling, as scrollToRow searches all rows; long moves land by proportion
    if (index > at && index - at < 10) scroller().scrollTop += (index - at) * height;
    else scroller().scrollTop = index && ((index + 0.5) / table.getDataCount('active')) * scroller().scrollHeight;
    at = index;
  },
  scroller,
  cells: (column) => box.querySelectorAll(`.tabulator-cell[tabulator-field="${fields[column]}"]`),
};
