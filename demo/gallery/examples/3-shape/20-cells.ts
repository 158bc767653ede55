/*
 * Templates and styling
 * A column can compute its `value`, `format` it, or `render` anything. Rows and cells take part names by condition,
 * which your own CSS styles.
 */
import { html, type ColumnDefinition, type Row, type RenderResult } from 'gridwright';

const columns: ColumnDefinition[] = [
  { path: 'ProductName', label: 'Product' },
  { path: 'UnitPrice' },
  {
    path: 'UnitsInStock',
    label: 'In stock',
    format: (units) => `${units} units`,
    parts: (units) => Number(units) < 15 && 'low',
  },
  {
    path: 'Level',
    value: (row) => row.UnitsInStock,
    render: ({ value }) =>
      html`<meter aria-label="Stock level" max="125" low="15" optimum="125" value=${Number(value)}></meter>`,
  },
  {
    path: 'StockValue',
    type: 'decimal',
    value: (row) => Math.round(Number(row.UnitPrice) * Number(row.UnitsInStock)),
  },
];

const rowParts = (row: Row): string | false => row.Discontinued === true && 'discontinued';

export default (): RenderResult => html`
  <style>
    gw-grid::part(low) { color: light-dark(#bf2a2a, #ff948c); font-weight: 600; }
    gw-grid::part(discontinued) { font-style: italic; text-decoration: line-through; }
  </style>
  <gw-grid entity="Products" .columns=${columns} .rowParts=${rowParts}></gw-grid>
`;
