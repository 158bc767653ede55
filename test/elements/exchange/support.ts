import { html } from 'lit';
import '../../../src/elements/grid/define.js';
import { createStore, memory } from '../../../src/entries/core.js';
import { click, find, findAll, mount, press, textOf, until } from '../../support/dom.js';

const SCHEMA = {
  Customers: { key: ['Code'], properties: { Code: { type: 'string' }, Name: { type: 'string' } } },
  Orders: {
    key: ['OrderID'],
    properties: {
      OrderID: { type: 'integer', generated: true },
      City: { type: 'string', maxLength: 20 },
      Zip: { type: 'string' },
      Freight: { type: 'decimal', scale: 2 },
      Quantity: { type: 'integer', min: 0 },
      Due: { type: 'date' },
      CustomerCode: { type: 'string' },
      Customer: { type: 'reference', entity: 'Customers', foreignKey: ['CustomerCode'] },
    },
  },
};
const CUSTOMERS = [
  { Code: 'ALFKI', Name: 'Alfreds' },
  { Code: 'TWIN1', Name: 'Twin' },
  { Code: 'TWIN2', Name: 'Twin' },
];
const PATHS = ['OrderID', 'City', 'Zip', 'Freight', 'Quantity', 'Due', 'Customer'];
// Narrow enough for the mouse to reach them all.
const COLUMNS = PATHS.map((path) => ({ path, width: 95 }));

export function orders(length) {
  return Array.from({ length }, (_, index) => ({
    OrderID: index + 1,
    City: `City ${'ABCDEFGHIJ'[index % 10]}`,
    Zip: `0${1000 + index}`,
    Freight: `${index + 1}.1`,
    Quantity: (index + 1) * 10,
    Due: index ? null : '2024-02-28',
    CustomerCode: index ? null : 'TWIN2',
  }));
}

/** Mounts a grid of orders. `intercept` stands between its store and the adapter's `save` and `query`. */
export async function gridOf({ rows = orders(5), lang = 'en-US', dir = 'ltr', intercept = {}, ...settings } = {}) {
  const adapter = memory({ Customers: CUSTOMERS, Orders: rows });
  const wrapped = Object.entries(intercept).map(([name, around]) => [
    name,
    (...args) => around(() => adapter[name](...args), ...args),
  ]);
  const store = createStore({ adapter: { ...adapter, ...Object.fromEntries(wrapped) }, schema: SCHEMA });
  const page = mount(
    html`<div lang=${lang} dir=${dir}><gw-grid entity="Orders"></gw-grid><textarea aria-label="Spreadsheet"></textarea></div>`,
  );
  const grid = Object.assign(page.firstElementChild, { store, columns: COLUMNS, buttons: 'none', ...settings });
  await until(() => find(grid, '[aria-busy=false]') && (!rows.length || textOf(cell(grid, 0, 'OrderID')) !== ''));
  if (settings.selection === 'range') await until(() => grid.shadowRoot.querySelector('.range-summary'));
  const stored = (...paths) =>
    adapter
      .rows('Orders')
      .map((row) => (paths.length > 1 ? paths.map((path) => row[path] ?? null) : (row[paths[0]] ?? null)));
  return { grid, store, stored, sheet: page.lastElementChild };
}

export function cell(grid, row, path) {
  const column = PATHS.indexOf(path) + (grid.selection === 'rows' ? 2 : 1);
  return grid.shadowRoot.querySelector(`[aria-rowindex="${row + 2}"] > [aria-colindex="${column}"]`);
}

/** The texts of a column's first cells, as shown. */
export function shown(grid, path, length) {
  return Array.from({ length }, (_, row) => textOf(cell(grid, row, path)));
}

export function selected(grid) {
  return findAll(grid, '[role=gridcell][aria-selected=true]').map(textOf);
}

/** Copies text from another field of the page, with real keys. */
export async function copyFrom(sheet, text) {
  sheet.value = text;
  await click(sheet);
  await press('Control+a', 'Control+c');
}

/** What a paste into another field of the page gives. */
export async function pasteInto(sheet) {
  sheet.value = '';
  await click(sheet);
  await press('Control+v');
  return sheet.value;
}

/** Collects the files that the page hands to the browser in the tests of this suite. */
export function catchDownloads() {
  const files = [];
  beforeEach(() => {
    files.length = 0;
    HTMLAnchorElement.prototype.click = function () {
      files.push({ name: this.download, blob: fetch(this.href).then((reply) => reply.blob()) });
    };
  });
  afterEach(() => delete HTMLAnchorElement.prototype.click);
  return files;
}
