import { createStore, memory } from '../../src/entries/core.js';
import { previewImport } from '../../src/entries/exchange.js';

export const SHOP = {
  Customers: {
    key: ['Code'],
    properties: { Code: { type: 'string' }, Name: { type: 'string' } },
  },
  Orders: {
    key: ['OrderID'],
    properties: {
      OrderID: { type: 'integer', generated: false },
      CustomerCode: { type: 'string' },
      Customer: { type: 'reference', entity: 'Customers', foreignKey: ['CustomerCode'] },
      ShipCity: { type: 'string', maxLength: 20, label: 'Städte-Name' },
      Zip: { type: 'string' },
      Freight: { type: 'decimal' },
      Quantity: { type: 'integer', min: 0 },
      Discount: { type: 'decimal', dataType: 'percent' },
      OrderDate: { type: 'date' },
      PackedAt: { type: 'datetime', wallClock: true },
      Paid: { type: 'boolean' },
      Status: {
        type: 'enum',
        options: [
          { value: 'open', label: 'In progress' },
          { value: 'done', label: 'Shipped' },
        ],
      },
    },
  },
};

export const CUSTOMERS = [
  { Code: 'ALFKI', Name: 'Alfreds Futterkiste' },
  { Code: 'BONAP', Name: "Bon app'" },
  { Code: 'TWIN1', Name: 'Twin' },
  { Code: 'TWIN2', Name: 'Twin' },
];

/** A store in memory. `intercept` stands between it and its adapter's `save` and `query`. */
export function storeOf(schema, tables, intercept = {}) {
  const adapter = memory({ ...Object.fromEntries(Object.keys(schema).map((name) => [name, []])), ...tables });
  const wrapped = Object.entries(intercept).map(([name, around]) => [
    name,
    (...args) => around((...changed) => adapter[name](...(changed.length ? changed : args)), ...args),
  ]);
  return createStore({ adapter: { ...adapter, ...Object.fromEntries(wrapped) }, schema });
}

export function shop(orders = [], intercept = {}) {
  return storeOf(SHOP, { Customers: CUSTOMERS, Orders: orders }, intercept);
}

export function preview(content, options = {}, store = shop()) {
  return previewImport(store, 'Orders', content instanceof Blob ? content : new Blob([content]), options);
}

/** What one column's cells are read as: the values, or the problems if there are any. */
export async function readColumn(path, cells, options = {}) {
  const { rows, problems } = await preview([path, ...cells.map((cell) => `"${cell}"`)].join('\n'), options);
  return problems.length ? problems.map(({ row, text }) => `${row}: ${text}`) : rows.map((row) => row[path]);
}

export async function bytesOf(blob) {
  return new Uint8Array(await blob.arrayBuffer());
}
