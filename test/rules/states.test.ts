import assert from 'node:assert/strict';
import { test } from 'node:test';
import { shop, texts } from '../records/shop.js';

function workflow() {
  const listeners = [];
  const auth = {
    headers: () => ({}),
    user: { id: 'u', roles: [], claims: {} },
    subscribe: (each) => listeners.push(each),
  };
  const made = shop({ auth });
  made.store.rules('Orders').stateMachine('status', {
    start: 'draft',
    states: {
      draft: { label: 'Draft' },
      confirmed: {
        label: 'Confirmed',
        appearance: [
          { paths: ['customer'], readOnly: true },
          { paths: ['number'], hidden: true },
        ],
      },
      shipped: { label: 'Shipped', appearance: { readOnly: true, color: 'green' } },
    },
    transitions: [
      { from: 'draft', to: 'confirmed', label: 'Confirm', when: (order) => order.collection('lines').items.length > 0 },
      { from: 'confirmed', to: 'shipped', roles: ['warehouse'] },
      { from: ['draft', 'confirmed', 'shipped'], to: 'cancelled' },
    ],
  });
  const grant = (role) => ((auth.user = { ...auth.user, roles: [role] }), listeners.forEach((each) => each()));
  return { ...made, grant };
}

const offered = (order, path = 'status') => order.transitions(path).map(({ label }) => label);

test('only transitions whose guards and roles allow it are offered or accepted', async () => {
  const { store, grant } = workflow();
  const order = await store.create('Orders');
  assert.deepEqual(
    [order.get('status'), order.stateLabel('status'), offered(order)],
    ['draft', 'Draft', ['cancelled']],
  );
  assert.deepEqual([order.hasStates('status'), order.hasStates('name')], [true, false]);
  assert.equal(await order.set('status', 'confirmed'), false);
  await order.collection('lines').add();
  assert.deepEqual(order.transitions('status')[0], { value: 'confirmed', label: 'Confirm' });
  assert.equal(await order.set('status', 'confirmed'), true);
  assert.equal(await order.setText('status', 'shipped'), false);
  assert.deepEqual(texts(order.messages()), ['status: This cannot go from Confirmed to Shipped.']);
  grant('warehouse');
  assert.deepEqual(offered(order), ['Shipped', 'cancelled']);
  assert.deepEqual([await order.set('status', 'shipped'), (await order.save()).ok], [true, true]);
});

test('no other way of editing makes a forbidden transition', async () => {
  const { store, wire } = workflow();
  store
    .rules('Orders')
    .onChanged('number')
    .do((order) => order.set('status', 'shipped'));
  const created = await store.create('Orders', { status: 'shipped' });
  const [byRule, cleared] = await store.openAll('Orders', [1, 1]);
  await byRule.set('number', 'X');
  await cleared.set('status', null);
  for (const order of [created, byRule, cleared])
    assert.deepEqual([order.get('status'), (await order.save()).ok], ['draft', false]);
  assert.equal(wire.saves.length, 0);
});

test('keeping mine in a conflict cannot make a forbidden transition either', async () => {
  const { store, meanwhile, server } = workflow();
  const order = await store.open('Orders', 1);
  await order.set('status', 'confirmed');
  await meanwhile('Orders', 1, { status: 'cancelled' });
  await order.save();
  order.resolveConflict('status', 'mine');
  assert.deepEqual(texts((await order.save()).messages), ['status: This cannot go from cancelled to Confirmed.']);
  assert.equal(server.rows('Orders')[0].status, 'cancelled');
});

test('a state locks, hides and colours named properties or all, lines included, but never its own way out', async () => {
  const { store, grant } = workflow();
  grant('warehouse');
  const order = await store.open('Orders', 1);
  await order.set('status', 'confirmed');
  assert.deepEqual(
    ['customer', 'customerId', 'name'].map((path) => order.isReadOnly(path)),
    [true, true, false],
  );
  assert.equal(order.isHidden('number'), true);
  await order.set('status', 'shipped');
  assert.deepEqual(
    [order.appearance(), order.appearance('status')],
    [{ readOnly: true, color: 'green' }, { color: 'green' }],
  );
  const lines = order.collection('lines');
  assert.deepEqual([await lines.items[0].set('sku', 'X'), await lines.remove(lines.items[0])], [false, false]);
  await assert.rejects(lines.add(), /cannot be changed/);
  assert.deepEqual(offered(order), ['cancelled']);
});

test('a state machine on a reference governs its foreign key too', async () => {
  const { store } = shop();
  store
    .rules('Orders')
    .stateMachine('customer', { start: 1, states: { 2: { label: 'Second' } }, transitions: [{ from: 1, to: 2 }] });
  const order = await store.create('Orders');
  assert.deepEqual([order.get('customerId'), order.transitions('customer')], [1, [{ value: 2, label: 'Second' }]]);
  assert.equal(await order.set('customer', 2), true);
  assert.deepEqual([await order.set('customer', 1), await order.set('customerId', 1)], [false, false]);
});
