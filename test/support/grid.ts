// Reads a grid as a user of a screen reader would: by its roles and indexes.
import { expect } from 'chai';
import { createStore, memory } from '../../src/entries/core.js';
import { click, findAll, textOf, until } from './dom.js';

export function part(grid, name) {
  return grid.shadowRoot.querySelector(`[part~="${name}"]`);
}

export function headings(grid) {
  return [...grid.shadowRoot.querySelectorAll('.headings [role=columnheader]')];
}

export function heading(grid, label) {
  return headings(grid).find((each) => each.ariaLabel === label) ?? null;
}

/** The body's rows that are in the DOM. */
export function rows(grid) {
  return [...grid.shadowRoot.querySelectorAll('.body > [role=row]')];
}

/** A row by its index among the rows, from 0. */
export function row(grid, index) {
  const headerRows = grid.shadowRoot.querySelectorAll('.header [role=row]').length;
  return rows(grid).find((each) => Number(each.ariaRowIndex) === index + headerRows + 1) ?? null;
}

export function cell(grid, index, label) {
  const column = heading(grid, label)?.ariaColIndex;
  return row(grid, index)?.querySelector(`:scope > [aria-colindex="${column}"]`) ?? null;
}

/** The text of a column in the rows that are in the DOM. */
export function columnTexts(grid, label) {
  const column = heading(grid, label).ariaColIndex;
  return rows(grid).map((each) => textOf(each.querySelector(`:scope > [aria-colindex="${column}"]`) ?? each));
}

/** Waits until a column begins with these texts. */
export function expectColumn(grid, label, texts) {
  return until(() => expect(columnTexts(grid, label).slice(0, texts.length)).to.eql(texts));
}

export function expectCell(grid, index, label, text) {
  return until(() => expect(textOf(cell(grid, index, label))).to.equal(text));
}

/** Waits until the grid has its rows and nothing is loading. */
export async function loaded(grid) {
  await until(
    () =>
      grid.shadowRoot !== null &&
      part(grid, 'scroller')?.ariaBusy === 'false' &&
      !part(grid, 'loading-row') &&
      headings(grid).length > 0,
  );
  return grid;
}

export async function clickCell(grid, index, label, modifiers = []) {
  await click(await until(() => cell(grid, index, label)), modifiers);
}

/** The active cell as [row index, column label]; the header's index is -1. */
export function activeCell(grid) {
  const active = grid.shadowRoot.activeElement?.closest('[aria-colindex]');
  if (!active) return null;
  const headerRows = grid.shadowRoot.querySelectorAll('.header [role=row]').length;
  const label = headings(grid).find((each) => each.ariaColIndex === active.ariaColIndex).ariaLabel;
  return [Number(active.parentElement.ariaRowIndex) - headerRows - 1, label];
}

export function announced(grid) {
  return findAll(grid, '.announcer p').map(textOf);
}

const COUNTRIES = ['France', 'Germany', 'Brazil', null];

/** Orders 1 to `count`, with customers and lines. Order n has a freight of n and a half, and two lines. */
export function shopRows(count = 300) {
  const Orders = Array.from({ length: count }, (_, index) => ({
    OrderID: index + 1,
    CustomerID: ['ALFKI', 'BONAP', 'CHOPS'][index % 3],
    Name: `Order ${index + 1}`,
    Country: COUNTRIES[index % 4],
    Freight: `${index + 1}.5`,
    Placed: `2024-01-${String((index % 28) + 1).padStart(2, '0')}`,
    Paid: index % 2 === 0,
    Revision: 1,
  }));
  const Customers = [
    { CustomerID: 'ALFKI', CompanyName: 'Alfreds', City: 'Berlin' },
    { CustomerID: 'BONAP', CompanyName: 'Bon app', City: 'Marseille' },
    { CustomerID: 'CHOPS', CompanyName: 'Chop-suey', City: 'Bern' },
  ];
  const Lines = Orders.flatMap(({ OrderID }) =>
    [1, 2].map((n) => ({ LineID: OrderID * 10 + n, OrderID, Item: `Item ${OrderID}.${n}`, Quantity: n })),
  );
  return { Orders, Customers, Lines };
}

export const shopSchema = {
  Orders: {
    key: ['OrderID'],
    version: 'Revision',
    title: 'Name',
    properties: {
      Name: { type: 'string', required: true, maxLength: 20 },
      Freight: { type: 'decimal', scale: 2, min: 0 },
      Revision: { type: 'integer', generated: true },
      Lines: { type: 'collection', entity: 'Lines', foreignKey: ['OrderID'], owned: true },
    },
  },
  Customers: {
    key: ['CustomerID'],
    properties: { Orders: { type: 'collection', entity: 'Orders', foreignKey: ['CustomerID'] } },
  },
  Lines: { key: ['LineID'], properties: { Quantity: { type: 'integer', min: 1 } } },
};

/**
 * A store over the shop that records its calls, and lets a test put faults in their way:
 * `faults.query` and `faults.save` run first, and may wait or throw. `can` takes capabilities away.
 */
export function shop({ count, can = {}, tables = shopRows(count), schema = shopSchema } = {}) {
  const adapter = memory(tables);
  const [queries, saves, faults] = [[], [], {}];
  const store = createStore({
    schema,
    adapter: {
      ...adapter,
      capabilities: (...all) => ({ ...adapter.capabilities(...all), ...can }),
      async query(entity, query, context) {
        queries.push({ entity, ...query });
        await faults.query?.(query, entity);
        return adapter.query(entity, query, context);
      },
      async save(changes, context) {
        saves.push(changes);
        await faults.save?.(changes);
        return adapter.save(changes, context);
      },
    },
  });
  const stored = (entity, key) =>
    adapter.rows(entity).find((each) => Object.values(each).length && each[schema[entity].key[0]] === key);
  return { store, adapter, queries, saves, faults, stored };
}

/** A promise that a test lets through when it chooses. */
export function gate() {
  let open;
  const passed = new Promise((resolve) => (open = resolve));
  return { passed, open };
}
