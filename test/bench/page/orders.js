// An order with many lines and a computed total: mounted again and again, or edited.
import 'gridwright';
import { createStore, memory } from 'gridwright/core';
import { box, frame, timed, until } from './frames.js';

const PATIENCE = 20_000;
const PRICE = 2;

function storeWith(lineCount) {
  const Lines = Array.from({ length: lineCount }, (_, id) => ({ id, orderId: 1, item: `Item ${id}`, quantity: 1 }));
  const store = createStore({
    adapter: memory({ Orders: [{ id: 1, customer: 'Alfreds', placed: '2024-05-01' }], Lines }),
    schema: {
      Orders: {
        properties: {
          lines: { type: 'collection', entity: 'Lines', foreignKey: ['orderId'], owned: true },
          total: { type: 'integer', local: true },
        },
      },
      Lines: { properties: { amount: { type: 'integer', local: true } } },
    },
  });
  store
    .rules('Lines')
    .compute('amount')
    .from((line) => line.get('quantity') * PRICE);
  store.rules('Orders').compute('total').sum('lines.amount');
  return store;
}

/** The text and the input values under a node, through shadow roots. */
function textOf(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data;
  if (node.localName === 'input') return node.value;
  if (node.localName === 'style') return '';
  return [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes].map(textOf).join(' ');
}

const shows = (element, text) => () => (textOf(element).includes(text) ? undefined : `"${text}" is not shown`);
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

const ELEMENTS = {
  grid: (store) => create('gw-grid', { store, entity: 'Lines', searchable: true, editing: 'cell', selection: 'rows' }),
  form: (store) => create('gw-form', { store, entity: 'Orders', key: 1 }),
};
const mounted = [];
let store, order, total;

window.bench = {
  /** The store outlives the elements, as an application's does, so a forgotten subscription would hold them. */
  async remount(kind, times) {
    store ??= storeWith(50);
    for (let time = 0; time < times; time++) {
      const element = box.appendChild(ELEMENTS[kind](store));
      mounted.push(new WeakRef(element));
      await until(shows(element, 'Item 2'), PATIENCE);
      element.remove();
    }
    await frame();
  },
  survivors: () => mounted.filter((element) => element.deref()).length,

  async openOrder(lineCount) {
    store = storeWith(lineCount);
    order = await store.open('Orders', 1);
    const form = create('gw-form', { store, entity: 'Orders', dataSet: order });
    total = create('gw-property', { path: 'total' });
    form.append(total, create('gw-collection', { path: 'lines' }));
    box.append(form);
    await until(() => shows(form, 'Item 2')() ?? shows(total, String(PRICE * lineCount))(), PATIENCE);
  },
  editLines: (steps) =>
    timed(async () => {
      const { items } = order.collection('lines');
      for (let step = 1; step <= steps; step++) {
        items[step % 5].set('quantity', items[step % 5].get('quantity') + 1);
        await until(shows(total, String(PRICE * (items.length + step))), PATIENCE);
      }
      return { steps };
    }),
};
