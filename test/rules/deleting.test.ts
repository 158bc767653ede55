import assert from 'node:assert/strict';
import { test } from 'node:test';
import { schemaWith, shop, summary, texts } from '../records/shop.js';

const onDelete = (action) => shop({ schema: schemaWith({ Customers: { orders: { onDelete: action } } }) });

test('deleting takes owned records and links along, children first, and is announced', async () => {
  const { store, wire, server } = shop();
  const [events, deleted] = [[], []];
  store.subscribe(({ type, entity }) => events.push(`${type} ${entity}`));
  store
    .rules('Lines')
    .onDeleted()
    .do((line, { trigger }) => deleted.push(`${line.get('sku')} of ${trigger.get('name')}`));
  assert.deepEqual((({ ok, messages }) => ({ ok, messages }))(await store.delete('Orders', 1)), {
    ok: true,
    messages: [],
  });
  assert.deepEqual(summary(wire.saves[0]), [
    'delete Notes',
    'delete Lines',
    'delete Lines',
    'delete OrderTags',
    'delete Orders',
  ]);
  assert.deepEqual(
    [deleted, events.at(-1), server.rows('Tags').length],
    [['A of First', 'B of First'], 'deleted Orders', 2],
  );
  assert.deepEqual(texts((await store.delete('Orders', 1)).messages), ['This record no longer exists.']);
});

test('restrict refuses, set-null releases, cascade deletes', async () => {
  const restricted = onDelete('restrict');
  assert.deepEqual(texts((await restricted.store.delete('Customers', 1)).messages), [
    'Alder cannot be deleted while it has Orders.',
  ]);
  assert.equal((await restricted.store.delete('Customers', 2)).ok, true);
  const released = onDelete('set-null');
  await released.store.delete('Customers', 1);
  assert.deepEqual(
    released.server.rows('Orders').map(({ customerId }) => customerId),
    [null, null],
  );
  const cascaded = onDelete('cascade');
  await cascaded.store.delete('Customers', 1);
  for (const entity of ['Orders', 'Lines', 'Notes', 'Profiles']) assert.deepEqual(cascaded.server.rows(entity), []);
});

test('an abort anywhere cancels the whole deletion, and the rule knows what began it', async () => {
  const { store, wire } = onDelete('restrict');
  store
    .rules('Customers')
    .onDeleting()
    .alsoDelete((customer) => customer.collection('orders').items);
  store
    .rules('Orders')
    .onDeleting()
    .abortIf(async (order, { trigger }) => trigger !== order && order.get('status') === 'shipped')
    .withMessage((order) => `${order.get('name')} was shipped.`);
  assert.deepEqual(texts((await store.delete('Customers', 1)).messages), ['Second was shipped.']);
  assert.equal(wire.saves.length, 0);
  assert.equal((await store.delete('Orders', 2)).ok, true);
  assert.equal((await store.delete('Customers', 1)).ok, true, 'a restriction does not count records that go too');
});

test('records that name each other are each deleted once', async () => {
  const { store, wire } = shop();
  store
    .rules('Tags')
    .onDeleting()
    .alsoDelete((_, { store }) => store.openAll('Tags', [1, 2]));
  store
    .rules('Tags')
    .onDeleted()
    .do(() => assert.fail('Broken'));
  const { ok, messages } = await store.delete('Tags', 1);
  assert.deepEqual([ok, summary(wire.saves[0])], [true, ['delete Tags', 'delete Tags']]);
  assert.deepEqual(messages, [{ path: '', level: 'warning', text: 'The rule Tags.onDeleted() failed: Broken' }]);
});

test('removing an owned record asks its deletion rules at once', async () => {
  const { store } = shop();
  store
    .rules('Notes')
    .onDeleting()
    .abortIf(() => true)
    .withMessage('Notes stay.');
  const order = await store.open('Orders', 1);
  const lines = order.collection('lines');
  assert.equal(await lines.remove(lines.items[0]), false);
  assert.deepEqual([texts(order.messages('lines')), order.dirty], [['lines: Notes stay.'], false]);
  assert.equal(await lines.remove(lines.items[1]), true);
});

test('a record that changed since the user saw it is not deleted', async () => {
  const { store, meanwhile, server } = shop();
  const order = await store.open('Orders', 1);
  await order.collection('lines').remove(order.collection('lines').items[1]);
  await meanwhile('Lines', 2, { sku: 'Z' });
  assert.match((await order.save()).messages[0].text, /Someone else changed .* not deleted/);
  assert.equal((await store.delete('Lines', 2, { version: '1' })).error.kind, 'conflict');
  assert.equal(server.rows('Lines').length, 2);
  assert.deepEqual([(await order.save()).ok, server.rows('Lines').length], [true, 1]);
});

test('only the line with that composite key goes', async () => {
  const OrderTags = [
    { orderId: 1, tagId: 23 },
    { orderId: 12, tagId: 3 },
  ];
  const { store, server } = shop({ rows: { OrderTags } });
  await store.delete('OrderTags', { orderId: 1, tagId: 23 });
  assert.deepEqual(server.rows('OrderTags'), [OrderTags[1]]);
});
