import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deferred, schemaWith, shop, summary, texts } from '../records/shop.js';

function totals(store) {
  const calls = { amount: 0 };
  store
    .rules('Lines')
    .compute('amount', { type: 'decimal', scale: 2 })
    .from((line) => (calls.amount++, line.get('price') * line.get('quantity')));
  store.rules('Orders').compute('total').sum('lines.amount');
  return calls;
}

test('a computed value is lazy, cached, and never sent unless the service declares it', async () => {
  const { store, wire } = shop();
  const calls = totals(store);
  const order = await store.open('Orders', 1);
  assert.equal(calls.amount, 0);
  assert.deepEqual([order.get('total'), order.get('total'), calls.amount], ['0.5', '0.5', 2]);
  await order.set('name', 'X');
  assert.deepEqual([order.get('total'), calls.amount], ['0.5', 2]);
  assert.deepEqual(
    [order.isReadOnly('total'), await order.set('total', 1), order.property('total').scale],
    [true, false, 2],
  );
  await order.save();
  assert.deepEqual(
    wire.saves[0].map(({ values }) => values),
    [{ name: 'X' }],
  );
});

test('a declared computed value is sent when a line moves it', async () => {
  const { store, wire } = shop();
  store.rules('Orders').compute('freight').sum('lines.price');
  const order = await store.open('Orders', 1);
  assert.deepEqual([order.get('freight'), order.dirty], ['0.3', false]);
  await order.set('lines.0.price', '1');
  await order.save();
  assert.deepEqual(
    wire.saves[0].map(({ values }) => values),
    [{ freight: '1.2' }, { price: '1' }],
  );
});

test('count, sum, min and max are exact, and follow typing, adding and removing', async () => {
  const { store } = shop();
  const rules = store.rules('Orders');
  rules.compute('count').count('lines');
  for (const op of ['sum', 'min', 'max']) rules.compute(op)[op]('lines.price');
  const order = await store.open('Orders', 1);
  const lines = order.collection('lines');
  const all = () => ['count', 'sum', 'min', 'max'].map((path) => order.get(path));
  assert.deepEqual(all(), [2, '0.3', '0.1', '0.2']);
  const line = await lines.add();
  assert.deepEqual(all(), [3, '0.3', '0.1', '0.2']);
  await line.set('price', '9007199254740993.01');
  assert.deepEqual(all(), [3, '9007199254740993.31', '0.1', '9007199254740993.01']);
  await lines.reset();
  assert.deepEqual(all(), [0, '0', null, null]);
});

test('editing one of 1,000 lines works out only that line again', async () => {
  const Lines = Array.from({ length: 1000 }, (_, i) => ({ id: i + 1, orderId: 1, quantity: 1, price: '0.1' }));
  const { store } = shop({ rows: { Lines } });
  const calls = totals(store);
  const order = await store.open('Orders', 1);
  assert.equal(order.get('total'), '100');
  void order.collection('lines').items[500].set('quantity', 4);
  assert.deepEqual([order.get('total'), calls.amount], ['100.3', 1001]);
});

test('dependencies are tracked across references, and what is missing is loaded', async () => {
  const { store } = shop();
  store
    .rules('Orders')
    .compute('to')
    .from((order) => order.get('customer.city').toUpperCase());
  store
    .rules('Lines')
    .compute('label')
    .from((line) => `${line.get('order.name')}/${line.get('sku')}`);
  const order = await store.open('Orders', 1);
  assert.equal(order.get('to'), null);
  await order.settled();
  assert.equal(order.get('to'), 'BERLIN');
  await order.set('customer', 2);
  assert.equal(order.get('to'), 'LYON');
  await order.set('customer.city', 'Nice');
  await order.set('name', 'X');
  assert.deepEqual([order.get('to'), order.get('lines.0.label')], ['NICE', 'X/A']);
});

test('an async computed value keeps its last result, and ignores an answer that was overtaken', async () => {
  const { store } = shop();
  const answers = {};
  store
    .rules('Orders')
    .compute('rate')
    .from((order) => (answers[order.get('name')] = deferred()).promise);
  const order = await store.open('Orders', 1);
  order.get('rate');
  answers.First.resolve(1);
  await order.settled();
  for (const name of ['a', 'b']) {
    await order.set('name', name);
    assert.equal(order.get('rate'), 1);
  }
  answers.b.resolve(3);
  answers.a.resolve(2);
  await order.settled();
  assert.equal(order.get('rate'), 3);
});

test('a cycle and a throwing rule are named, and mend when their inputs do', async () => {
  const { store } = shop();
  const rules = store.rules('Orders');
  rules.compute('a').from((order) => (order.get('name') === 'First' ? order.get('b') : 'free'));
  rules.compute('b').from((order) => order.get('a'));
  rules.compute('c').from((order) => order.get('city').length);
  rules.readOnly('number').when((order) => order.get('city').length > 9);
  const order = await store.open('Orders', 1);
  assert.throws(() => order.get('a'), /cycle: Orders.compute\('a'\) → Orders.compute\('b'\) → Orders.compute\('a'\)/);
  assert.throws(() => order.get('c'), /The rule Orders.compute\('c'\) failed/);
  assert.match(order.messages('number')[0].text, /Orders.readOnly\('number'\) failed/);
  assert.ok(order.messages().some(({ text }) => text.includes("compute('c')")));
  assert.deepEqual([order.isReadOnly('number'), order.toRow().c, order.dirty], [true, null, false]);
  await order.set('name', 'X');
  await order.set('city', 'Rome');
  assert.deepEqual(
    [order.get('b'), order.get('c'), order.isReadOnly('number'), order.messages()],
    ['free', 4, false, []],
  );
});

test('a default fills a property only while it is empty, as part of the edit that moved it', async () => {
  const { store } = shop();
  store
    .rules('Orders')
    .default('city')
    .from((order) => order.get('customer.city'));
  const order = await store.create('Orders');
  await order.set('customerId', 1);
  assert.equal(order.get('city'), 'Berlin');
  order.undo();
  assert.deepEqual([order.get('city'), order.get('customer')], [null, null]);
  order.redo();
  await order.set('customer', 2);
  assert.equal(order.get('city'), 'Berlin');
  await order.set('city', null);
  await order.set('name', 'X');
  assert.equal(order.get('city'), null, 'what the user cleared stays clear');
  await order.set('customer', 1);
  assert.equal(order.get('city'), 'Berlin');
  assert.equal((await store.create('Orders', { customerId: 2 })).get('city'), 'Lyon');
  assert.equal((await store.create('Orders', { customerId: 2, city: 'Given' })).get('city'), 'Given');
});

test('a default leaves a stored record alone until its input changes, and refills what a rule clears', async () => {
  const { store } = shop();
  store
    .rules('Orders')
    .default('city')
    .from((order) => order.get('customer.city'));
  store
    .rules('Orders')
    .onChanged('customer')
    .do((order) => order.set('city', null));
  const order = await store.open('Orders', 1);
  await order.set('name', 'X');
  assert.equal(order.get('city'), null);
  await order.set('customer', 2);
  assert.equal(order.get('city'), 'Lyon');
  await order.set('customer', 1);
  assert.equal(order.get('city'), 'Berlin');
});

test('defaults, and what they make required, hold when create resolves', async () => {
  const { store } = shop();
  const rules = store.rules('Orders');
  rules.default('number').from((order) => order.get('name') && `${order.get('name')}-1`);
  rules.default('name').from(async () => 'Export');
  rules.required('city').when((order) => order.get('name') === 'Export');
  rules.hidden('freight').when((order) => order.get('name') === 'Export');
  rules.onCreated().do(async (order) => order.collection('lines').add({ sku: order.get('number') }));
  const order = await store.create('Orders');
  assert.deepEqual(
    [order.isRequired('city'), order.isHidden('freight'), order.get('lines.sku')],
    [true, true, ['Export-1']],
  );
  assert.deepEqual([order.valid, order.messages(), order.modified], [false, [], false]);
  assert.deepEqual(texts((await order.save()).messages), ['city: Enter a value.']);
  await order.set('name', 'Home');
  assert.deepEqual([order.valid, order.messages(), order.isHidden('freight')], [true, [], false]);
});

test('collection handlers hear of each change, number the lines, and report messages', async () => {
  const { store, wire } = shop({ schema: schemaWith({ Lines: { position: { readOnly: true } } }) });
  const heard = [];
  store
    .rules('Orders')
    .onCollectionChanged('lines')
    .do((order, { action, added, removed, report }) => {
      heard.push([action, ...[added, removed].map((lines) => lines.map((line) => line.get('sku')).join(''))]);
      const { items } = order.collection('lines');
      items.forEach((line, index) => line.set('position', index + 1));
      if (items.length !== 2) report(items.length ? 'info' : 'error', `${items.length} lines.`);
    });
  const order = await store.open('Orders', 1);
  const lines = order.collection('lines');
  await lines.add({ sku: 'C' });
  assert.deepEqual(order.messages(), [{ path: 'lines', level: 'info', text: '3 lines.' }]);
  await lines.remove(lines.items[0]);
  await lines.replace(lines.items[0], { sku: 'D' });
  assert.deepEqual([order.get('lines.sku'), order.get('lines.position'), order.messages()], [['D', 'C'], [1, 2], []]);
  await lines.reset();
  assert.deepEqual(heard, [
    ['add', 'C', ''],
    ['remove', '', 'A'],
    ['replace', 'D', 'B'],
    ['reset', '', 'DC'],
  ]);
  assert.deepEqual([(await order.save()).ok, wire.saves.length], [false, 0]);
  while (order.canUndo) order.undo();
  assert.deepEqual([order.get('lines.position'), order.messages(), order.dirty], [[1, 2], [], false]);
});

test('pre-save rules run once, for modified records only, before whole-record validation', async () => {
  const { store, wire, meanwhile } = shop({ schema: schemaWith({ Orders: { number: { required: true } } }), rows: {} });
  const log = [];
  const rules = store.rules('Orders');
  rules
    .onPreSave('number')
    .ifEmpty()
    .from(async () => (log.push('number'), 'N-1'));
  rules.onPreSave().do((order) => (log.push('order'), order.set('customer.city', `For ${order.get('name')}`)));
  rules
    .validateOnSave()
    .rejectIf((order) => !order.get('number'))
    .withMessage('No number.');
  store
    .rules('Lines')
    .onPreSave()
    .do((line) => log.push(`line ${line.key}`));
  store
    .rules('Customers')
    .onPreSave('name')
    .from(() => (log.push('customer'), 'Stamped'));
  const order = await store.open('Orders', 1);
  await order.save();
  assert.deepEqual(log, []);
  await order.set('lines.1.quantity', 5);
  assert.equal(order.valid, true);
  await meanwhile('Lines', 2, { sku: 'Z' });
  assert.equal((await order.save()).ok, true);
  assert.deepEqual(log.splice(0), ['number', 'order', 'line 2', 'customer']);
  assert.deepEqual(summary(wire.saves.at(-1)), ['update Orders', 'update Customers', 'update Lines']);
  await order.set('name', 'X');
  await order.save();
  assert.deepEqual(log, ['order', 'customer']);
});

test('whole-record validation stops a save, and its message goes with the next edit', async () => {
  const { store, wire } = shop();
  store
    .rules('Orders')
    .validateOnSave()
    .rejectIf((order) => order.get('lines.quantity').includes(0))
    .withMessage('Empty line.');
  store
    .rules('Orders')
    .onPreSave()
    .do((order) => assert.notEqual(order.get('name'), 'Boom'));
  const order = await store.open('Orders', 1);
  await order.set('lines.0.quantity', 0);
  assert.equal(await order.validate(), false);
  assert.deepEqual((await order.save()).messages, [{ path: '', level: 'error', text: 'Empty line.' }]);
  await order.set('lines.0.quantity', 3);
  assert.deepEqual(order.messages(), []);
  assert.equal((await order.save({ beforeWrite: () => false })).ok, false);
  await order.set('name', 'Boom');
  assert.match((await order.save()).messages[0].text, /Orders.onPreSave\(\) failed/);
  assert.equal(wire.saves.length, 0);
});

test('rules run over a page of rows, with one request for all that they lack', async () => {
  const { store, wire } = shop();
  store
    .rules('Orders')
    .compute('label')
    .from((order) => `${order.get('name')} for ${order.get('customer.name')}`);
  store
    .rules('Orders')
    .readOnly('name')
    .when((order) => order.get('status') === 'shipped');
  const { rows } = await store.query('Orders');
  const cells = await store.computed('Orders', rows, ['label', 'name']);
  assert.deepEqual(
    cells.map(({ label, name }) => [label.value, name.readOnly]),
    [
      ['First for Alder', false],
      ['Second for Alder', true],
    ],
  );
  assert.equal(wire.reads.length, 2);
});

test("a float's rounding error in a rule's result neither shows nor costs a cent", async () => {
  const { store } = shop();
  const lines = store.rules('Lines');
  lines.compute('amount').from((line) => line.get('price') * line.get('quantity'));
  lines.compute('third').from((line) => 1 / line.get('quantity'));
  lines.compute('fee', { type: 'decimal', scale: 2 }).from((line) => 1.115 * line.get('quantity'));
  store.rules('Orders').compute('total').sum('lines.amount');
  store
    .rules('Orders')
    .onPreSave('freight')
    .from((order) => 1.115 * order.get('lines.0.quantity'));
  const order = await store.open('Orders', 1);
  await order.set('lines.0.quantity', 3);
  await order.save();
  assert.deepEqual(
    ['lines.0.amount', 'total', 'lines.0.third', 'lines.0.fee', 'freight'].map((path) => order.get(path)),
    [0.3, 0.7, 1 / 3, '3.35', '3.35'],
  );
});
