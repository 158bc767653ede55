// The tables of the sales-order page, which needs columns that Northwind lacks.
import { createStore, memory, type Property, type Schema, type Store } from 'gridwright';

const id: Property = { type: 'integer', generated: true };
const text: Property = { type: 'string' };
const money: Property = { type: 'decimal', scale: 2, min: 0, dataType: 'currency', currency: 'EUR' };
const STATES = ['Draft', 'Confirmed', 'Shipped', 'Cancelled'];

const schema: Schema = {
  Customers: {
    key: ['ID'],
    columns: ['Name', 'City'],
    properties: {
      ID: id,
      Name: { ...text, required: true },
      City: text,
      Orders: { type: 'collection', entity: 'Orders', foreignKey: ['CustomerID'] },
    },
  },
  Products: { key: ['SKU'], properties: { SKU: text, Name: text, Price: money } },
  Orders: {
    key: ['ID'],
    title: 'Number',
    properties: {
      ID: id,
      Number: { ...text, readOnly: true, placeholder: 'Given on saving' },
      Status: { type: 'enum', options: STATES.map((label) => ({ value: label.toLowerCase(), label })) },
      Date: { type: 'date' },
      CustomerID: { type: 'integer' },
      Customer: { type: 'reference', entity: 'Customers', foreignKey: ['CustomerID'], required: true },
      ShipTo: text,
      Express: { type: 'boolean', dataType: 'toggle', default: false, required: true },
      Phone: { ...text, dataType: 'phone', label: 'Phone for the courier' },
      Lines: { type: 'collection', entity: 'Lines', foreignKey: ['OrderID'], owned: true },
    },
  },
  Lines: {
    key: ['ID'],
    properties: {
      ID: id,
      OrderID: { type: 'integer' },
      Position: { type: 'integer', readOnly: true, label: 'No.' },
      SKU: { ...text, required: true },
      Description: text,
      Quantity: { type: 'integer', min: 1, default: 1, required: true },
      Price: money,
    },
  },
};

const rows = {
  Customers: [
    { ID: 1, Name: 'Harbour Café', City: 'Bristol' },
    { ID: 2, Name: 'Lindenhof Deli', City: 'Graz' },
    { ID: 3, Name: 'Mercado Azul', City: 'Porto' },
  ],
  Products: [
    { SKU: 'TEA-1', Name: 'Assam tea, 1 kg', Price: '18.5' },
    { SKU: 'COF-1', Name: 'Espresso beans, 1 kg', Price: '24' },
    { SKU: 'HON-1', Name: 'Heather honey, 500 g', Price: '7.25' },
  ],
  Orders: [
    { ID: 1, Number: 'SO-1001', Status: 'draft', Date: '2030-03-14', CustomerID: 1, ShipTo: 'Bristol', Express: false },
    { ID: 2, Number: 'SO-1002', Status: 'shipped', Date: '2030-03-15', CustomerID: 2, ShipTo: 'Graz', Express: false },
  ],
  Lines: [
    { ID: 1, OrderID: 1, Position: 1, SKU: 'TEA-1', Description: 'Assam tea, 1 kg', Quantity: 2, Price: '18.5' },
    { ID: 2, OrderID: 1, Position: 2, SKU: 'COF-1', Description: 'Espresso beans, 1 kg', Quantity: 3, Price: '24' },
    { ID: 3, OrderID: 2, Position: 1, SKU: 'HON-1', Description: 'Heather honey, 500 g', Quantity: 12, Price: '7.25' },
  ],
};

export function salesStore(): Store {
  return createStore({ adapter: memory(rows), schema });
}
