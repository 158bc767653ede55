/*
 * Sales order
 * Every kind of rule, declared once and behind every way of editing. Add a line with the SKU `hon-1` and watch its
 * number, price and the total. Switch on Express, confirm the order, start a new one, or try to delete Harbour Café.
 * @standalone
 */
import { html, type DataSet, type Property, type Store, type RenderResult } from 'gridwright';
import { salesStore } from '../../data/sales.js';

const money: Property = { type: 'decimal', scale: 2, dataType: 'currency', currency: 'EUR' };
const isOpen = (order: DataSet): boolean => ['draft', 'confirmed'].includes(String(order.get('Status')));
const log = (text: string): string => (document.querySelector('output')!.value = text);

function lineRules(store: Store): void {
  const lines = store.rules('Lines');
  const product = (sku: unknown): ReturnType<Store['first']> =>
    store.first('Products', { filter: { path: 'SKU', op: 'eq', value: sku } });

  lines.autoCorrect('SKU').transform((sku) => String(sku).trim().toUpperCase());
  lines
    .validate('SKU')
    .rejectIf(async (sku) => sku && !(await product(sku)))
    .withMessage('Use TEA-1, COF-1 or HON-1.');
  lines.onChanged('SKU').do(async (line, { value }) => {
    const found = value ? await product(value) : undefined;
    if (found) await Promise.all([line.set('Description', found.Name), line.set('Price', found.Price)]);
  });
  lines.compute('Amount', money).from((line) => Number(line.get('Price')) * Number(line.get('Quantity')));
}

function orderRules(store: Store): void {
  const orders = store.rules('Orders');
  let lastNumber = 1002;

  orders.onCreated().do((order) => order.set('Date', new Date()));
  orders.default('ShipTo').from((order) => order.get('Customer.City'));
  orders.readOnly('Customer').when((order) => order.get('Status') !== 'draft');
  orders.hidden('Phone').when((order) => !order.get('Express'));
  orders.required('Phone').when((order) => order.get('Express'));
  orders.compute('Total', money).sum('Lines.Amount');
  orders.onCollectionChanged('Lines').do((order) => {
    order.collection('Lines').items.forEach((line, index) => line.set('Position', index + 1));
  });
  orders
    .onPreSave('Number')
    .ifEmpty()
    .from(() => `SO-${++lastNumber}`);
  orders
    .validateOnSave()
    .rejectIf((order) => !order.collection('Lines').items.length)
    .withMessage('An order needs a line.');
  orders.stateMachine('Status', {
    start: 'draft',
    states: {
      confirmed: { appearance: { paths: ['Lines'], readOnly: true } },
      shipped: { appearance: { readOnly: true, color: 'seagreen' } },
      cancelled: { appearance: { readOnly: true } },
    },
    transitions: [
      { from: 'draft', to: 'confirmed', label: 'Confirm', when: (order) => Number(order.get('Total')) > 0 },
      { from: 'confirmed', to: 'shipped', label: 'Ship' },
      { from: ['draft', 'confirmed'], to: 'cancelled', label: 'Cancel' },
    ],
  });
}

function customerRules(store: Store): void {
  const customers = store.rules('Customers');

  customers
    .onDeleting()
    .abortIf((customer) => customer.collection('Orders').items.some(isOpen))
    .withMessage((customer) => `${customer.get('Name')} has open orders.`);
  customers.onDeleting().alsoDelete((customer) => customer.collection('Orders').items);
  customers.onDeleted().do((customer) => log(`${customer.get('Name')} and its closed orders are deleted.`));
}

async function startOrder(): Promise<void> {
  const form = document.querySelector('gw-form')!;
  if (form.key === undefined) await form.reload();
  else form.key = undefined;
}

function openOrder({ detail }: HTMLElementEventMap['gw-row-activate']): void {
  document.querySelector('gw-form')!.key = detail.key;
}

export default (): RenderResult => {
  const store = salesStore();
  for (const declare of [lineRules, orderRules, customerRules]) declare(store);
  return html`
    <gw-source .store=${store}>
      <gw-form entity="Orders" .key=${1}>
        <div class="columns">
          <gw-property path="Number"></gw-property>
          <gw-property path="Customer"></gw-property>
          <gw-property path="Date"></gw-property>
          <gw-property path="Status" transitions="buttons"></gw-property>
          <gw-property path="ShipTo"></gw-property>
          <gw-property path="Express"></gw-property>
          <gw-property path="Phone"></gw-property>
          <gw-property path="Total"></gw-property>
        </div>
        <gw-collection path="Lines"></gw-collection>
        <div class="controls"><gw-save-button></gw-save-button><button @click=${startOrder}>New order</button></div>
      </gw-form>
      <div class="columns">
        <gw-grid class="short" entity="Orders" @gw-row-activate=${openOrder}>
          <gw-column path="Number"></gw-column>
          <gw-column path="Status"></gw-column>
          <gw-column path="Total"></gw-column>
        </gw-grid>
        <gw-grid class="short" entity="Customers" editing="dialog" operations="edit delete"></gw-grid>
      </div>
      <output></output>
    </gw-source>
  `;
};
