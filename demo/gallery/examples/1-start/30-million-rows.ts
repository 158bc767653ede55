/*
 * A million rows
 * A million objects, made in this tab. Drag the scrollbar, sort by a heading, filter or search: the work is done in
 * slices, so the page keeps answering.
 * @standalone
 */
import { html, type RenderResult } from 'gridwright';

const CITIES = [
  'Berlin',
  'Bristol',
  'Graz',
  'Kraków',
  'Lyon',
  'Malmö',
  'Osaka',
  'Porto',
  'Québec',
  'Seattle',
  'Zürich',
];
const PRODUCTS = ['Almonds', 'Cocoa', 'Coffee', 'Honey', 'Olive oil', 'Pepper', 'Rice', 'Saffron', 'Tea'];
const DAYS = Array.from({ length: 730 }, (_, day) => new Date(Date.UTC(2024, 0, day + 1)).toISOString().slice(0, 10));

export default (): RenderResult => {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  const rows = Array.from({ length: 1_000_000 }, (_, index) => ({
    id: index + 1,
    day: DAYS[below(DAYS.length)],
    city: CITIES[below(CITIES.length)],
    product: PRODUCTS[below(PRODUCTS.length)],
    quantity: 1 + below(500),
    grams: 50 * below(2000),
    paid: below(4) > 0,
  }));
  return html`<gw-grid label="Sales" searchable .rows=${rows}></gw-grid>`;
};
