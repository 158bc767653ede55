import assert from 'node:assert/strict';
import { test } from 'node:test';
import { saveInOrder } from '../../src/entries/adapter.js';
import { DataError } from '../../src/entries/core.js';
import { ROWS, SCHEMA, shop, summary, texts } from './shop.js';

const UNVERSIONED = Object.fromEntries(Object.entries(SCHEMA).map(([name, { version, ...entity }]) => [name, entity]));
const values = (record, ...paths) => paths.map((path) => record.get(path));

test('a double click saves once, and does not repeat an attempt that failed', async () => {
  const { store, wire, server } = shop();
  const order = await store.create('Orders', { name: 'Third' });
  wire.drop({ stored: false });
  assert.deepEqual(
    (await Promise.all([order.save(), order.save()])).map(({ ok }) => ok),
    [false, false],
  );
  assert.equal(wire.saves.length, 1);
  assert.deepEqual(
    (await Promise.all([order.save(), order.save()])).map(({ ok }) => ok),
    [true, true],
  );
  assert.deepEqual([wire.saves.length, server.rows('Orders').length], [2, 3]);
});

test('typing, undoing, adding and removing during a save survive its answer', async () => {
  const { store, wire, other } = shop();
  const order = await store.open('Orders', 1);
  const lines = order.collection('lines');
  await order.set('name', 'Sent');
  await order.set('freight', 1);
  const added = await lines.add({ sku: 'C' });
  await lines.remove(lines.items[0]);
  const { sent, release } = wire.hold();
  const saving = order.save();
  await sent;
  order.undo();
  await order.set('name', 'First');
  await order.set('city', 'Typed');
  await lines.remove(added);
  await lines.add({ sku: 'D' });
  release();
  assert.deepEqual([(await saving).ok, order.dirty], [true, true]);
  const paths = ['name', 'freight', 'city', 'lines.sku', 'lines.notes.text'];
  assert.deepEqual(values(order, ...paths), ['First', '1', 'Typed', ['A', 'B', 'D'], [['Fragile'], [], []]]);
  assert.deepEqual([(await order.save()).ok, order.dirty], [true, false]);
  assert.deepEqual(values(await other.open('Orders', 1), ...paths), [
    'First',
    '1',
    'Typed',
    ['B', 'A', 'D'],
    [[], ['Fragile'], []],
  ]);
});

test('a 422 keeps every edit, and its errors stand on their fields until those are edited', async () => {
  const { store, wire } = shop();
  const order = await store.open('Orders', 1);
  for (const path of ['name', 'city', 'number']) await order.set(path, 'X');
  const paths = ['Name', 'lines[1].quantity', 'Lines(id=1)/sku', '$.address.zip', 'secret'];
  wire.refuse(
    new DataError('validation', 'No.', { status: 422, issues: paths.map((path) => ({ path, text: 'No.' })) }),
  );
  const { ok, messages, error } = await order.save();
  assert.deepEqual([ok, error.status, values(order, 'name', 'city', 'number')], [false, 422, ['X', 'X', 'X']]);
  assert.deepEqual(texts(messages), [
    'name: No.',
    'address.zip: No.',
    'secret: No.',
    'lines.0.sku: No.',
    'lines.1.quantity: No.',
  ]);
  await order.set('name', 'Y');
  await order.collection('lines').items[1].set('quantity', 9);
  assert.deepEqual(texts(order.messages()), ['address.zip: No.', 'lines.0.sku: No.']);
  assert.deepEqual([order.valid, (await order.save()).ok, order.messages()], [true, true, []]);
});

test('a child that is refused gets the error, and a 403 is explained', async () => {
  const { store, wire } = shop();
  const order = await store.open('Orders', 1);
  await order.set('name', 'X');
  await order.collection('lines').add({ quantity: 0 });
  wire.refuse(new DataError('validation', 'No.', { issues: [{ path: 'quantity', text: 'Too few.' }] }), 1);
  assert.deepEqual(texts((await order.save()).messages), ['lines.2.quantity: Too few.']);
  wire.refuse(new DataError('forbidden', 'Sales only.'));
  assert.deepEqual(texts((await order.save()).messages), ['You are not allowed to do this. Sales only.']);
});

test('a service that is not atomic: the result says what was stored, and a retry sends only the rest', async () => {
  const { store, wire, server } = shop();
  const order = await store.create('Orders', { lines: [{ sku: 'X' }, { sku: 'Y' }, { sku: 'Z' }] });
  wire.once((changes, context) =>
    saveInOrder(changes, async (change) => {
      if (change.values.sku === 'Y') throw new DataError('server', 'Disk full.');
      return (await server.save([change], context))[0].row;
    }),
  );
  const { ok, stored, messages } = await order.save();
  assert.deepEqual(
    [ok, stored],
    [
      false,
      [
        { action: 'create', entity: 'Orders', key: 3 },
        { action: 'create', entity: 'Lines', key: 3 },
      ],
    ],
  );
  assert.deepEqual(texts(messages), [
    'Some of the changes were stored. Trying again sends only the rest.',
    'lines.1: Disk full.',
  ]);
  assert.equal((await order.save()).ok, true);
  assert.deepEqual(
    wire.saves[1].map((change) => change.values),
    [
      { orderId: 3, sku: 'Y' },
      { orderId: 3, sku: 'Z' },
    ],
  );
});

test('in saveAll, a refusal marks the others as skipped, and they go with the next call', async () => {
  const { store, wire } = shop();
  const orders = await store.openAll('Orders', [1, 2]);
  for (const order of orders) await order.set('city', 'X');
  wire.refuse(new DataError('conflict', 'Duplicate city.'), 1);
  const [first, second] = await store.saveAll(orders);
  assert.deepEqual([first.skipped, second.skipped, texts(second.messages)], [true, undefined, ['Duplicate city.']]);
  assert.equal(wire.saves.length, 1, 'a 409 that no one else caused is not retried');
  assert.deepEqual(
    (await store.saveAll(orders)).map(({ ok }) => ok),
    [true, true],
  );
});

for (const [kind, schema] of [
  ['versions', SCHEMA],
  ['no versions', UNVERSIONED],
]) {
  test(`with ${kind}, changes to different fields merge by themselves`, async () => {
    const { store, meanwhile, other } = shop({ schema });
    const order = await store.open('Orders', 1);
    for (const [path, value] of Object.entries({ name: 'Mine', city: 'Same', 'address.zip': '2', 'lines.0.sku': 'M' }))
      await order.set(path, value);
    await meanwhile('Orders', 1, { freight: 99, city: 'Same', 'address.street': 'B', 'lines.0.quantity': 7 });
    assert.deepEqual([(await order.save()).ok, order.dirty], [true, false]);
    for (const record of [order, await other.open('Orders', 1)]) {
      assert.deepEqual(values(record, 'name', 'freight', 'address', 'lines.0.sku', 'lines.0.quantity'), [
        'Mine',
        '99',
        { street: 'B', zip: '2' },
        'M',
        7,
      ]);
    }
  });

  test(`with ${kind}, changes to the same field wait for the user's choice`, async () => {
    const { store, meanwhile, other } = shop({ schema });
    const order = await store.open('Orders', 1);
    const paths = ['name', 'city', 'lines.1.sku'];
    for (const path of paths) await order.set(path, 'Mine');
    await meanwhile('Orders', 1, Object.fromEntries(paths.map((path) => [path, 'Theirs'])));
    const expected = paths.map((path, i) => ({ path, base: ['First', null, 'B'][i], mine: 'Mine', theirs: 'Theirs' }));
    assert.deepEqual((await order.save()).conflicts, expected);
    assert.deepEqual([(await order.save()).conflicts, order.valid], [expected, false]);
    order.resolveConflict('name', 'mine');
    order.resolveConflict('city', 'theirs');
    await order.set('lines.1.sku', 'Mine');
    assert.equal((await order.save()).ok, true);
    assert.deepEqual(values(await other.open('Orders', 1), ...paths), ['Mine', 'Theirs', 'Mine']);
  });

  test(`with ${kind}, a record deleted meanwhile keeps its input, and is created again only on request`, async () => {
    const { store, other } = shop({ schema });
    const order = await store.open('Orders', 1);
    await order.set('name', 'Mine');
    await other.delete('Orders', 1);
    assert.match((await order.save()).messages[0].text, /deleted this record/);
    assert.deepEqual(
      [(await order.save()).ok, order.recovery, order.get('name')],
      [false, { reason: 'deleted' }, 'Mine'],
    );
    assert.deepEqual(
      [(await order.save({ recover: 'resend' })).ok, order.recovery, order.dirty],
      [true, undefined, false],
    );
    assert.deepEqual(values(await other.open('Orders', order.key), 'name', 'freight', 'lines.sku'), [
      'Mine',
      '10',
      ['A', 'B'],
    ]);
  });
}

test('undoing an edit that is in conflict gives their value, not the old one', async () => {
  const { store, meanwhile } = shop();
  const order = await store.open('Orders', 1);
  await order.set('name', 'Mine');
  await meanwhile('Orders', 1, { name: 'Theirs' });
  await order.save();
  order.undo();
  assert.deepEqual([order.get('name'), order.conflicts, order.dirty, order.valid], ['Theirs', [], false, true]);
  order.redo();
  assert.equal(order.conflicts.length, 1);
});

test('refresh takes in what others did, and keeps edits, even to a line that they deleted', async () => {
  const { store, other } = shop({ rows: { Lines: [...ROWS.Lines, { id: 9, orderId: 2 }] } });
  const order = await store.open('Orders', 1, { select: ['name', 'city', 'lines', 'customer.name'] });
  await order.set('name', 'Mine');
  await order.set('lines.1.quantity', 9);
  const theirs = await other.open('Orders', 1);
  await theirs.set('customer', 2);
  await theirs.collection('lines').reset([{ sku: 'N' }]);
  await theirs.save();
  await order.refresh();
  assert.deepEqual(values(order, 'name', 'customer.name', 'lines.sku'), ['Mine', 'Birch', ['B', 'N']]);
  assert.match(texts(order.messages())[0], /^lines.0: Someone else deleted/);
  await order.collection('lines').remove(order.collection('lines').items[0]);
  assert.deepEqual([(await order.save()).ok, order.dirty], [true, false]);
});

test('an answer without a body is followed by a read, for the version and what the service filled in', async () => {
  const { store, wire, server } = shop();
  wire.save = async (changes, context) => (await server.save(changes, context)).map(({ status }) => ({ status }));
  const order = await store.open('Orders', 1);
  for (const name of ['a', 'b']) {
    await order.set('name', name);
    await order.save();
  }
  assert.deepEqual(
    wire.saves.map(([{ version }]) => version),
    ['1', '2'],
  );
});

test('an unanswered create that may be stored is never sent again without the user saying so', async () => {
  for (const [recover, orders] of [
    ['adopt', 3],
    ['resend', 4],
  ]) {
    const { store, wire, server, other } = shop();
    const order = await store.create('Orders', { name: 'Third', lines: [{ sku: 'X' }, { sku: 'X' }] });
    wire.drop({ stored: true });
    assert.match((await order.save()).messages[0].text, /may or may not have been stored/);
    await order.set('city', 'Typed');
    await order.refresh();
    assert.deepEqual([(await order.save()).ok, wire.saves.length], [false, 1]);
    assert.deepEqual([order.recovery.reason, order.recovery.match.id], ['unconfirmed', 3]);
    assert.deepEqual([(await order.save({ recover })).ok, server.rows('Orders').length], [true, orders]);
    assert.deepEqual(values(await other.open('Orders', order.key), 'city', 'lines.sku'), ['Typed', ['X', 'X']]);
  }
});

test('after a timeout, not finding the record proves nothing', async () => {
  const { store, wire } = shop();
  const order = await store.create('Orders', { name: 'Third' });
  wire.drop({ stored: false, kind: 'timeout' });
  await order.save();
  assert.deepEqual([(await order.save()).ok, order.recovery, wire.saves.length], [false, { reason: 'unconfirmed' }, 1]);
  assert.equal((await order.save({ recover: 'resend' })).ok, true);
});

test('an unanswered update, line and link are looked up, so going back to the old value is not lost', async () => {
  const { store, wire, server } = shop();
  const order = await store.open('Orders', 1);
  await order.set('name', 'Sent');
  await order.collection('lines').replace(order.collection('lines').items[1], { sku: 'C' });
  await order.collection('tags').link(2);
  wire.drop({ stored: true });
  await order.save();
  await order.set('name', 'First');
  assert.equal((await order.save()).ok, true);
  assert.deepEqual([summary(wire.saves[1]), server.rows('Orders')[0].name], [['update Orders'], 'First']);
});

test('an unanswered create that the user then removes is deleted if it was stored', async () => {
  const { store, wire, server } = shop();
  const order = await store.open('Orders', 1);
  await order.collection('lines').add({ sku: 'C' });
  wire.drop({ stored: true });
  await order.save();
  order.undo();
  assert.deepEqual([order.dirty, (await order.save()).ok, server.rows('Lines').length], [true, true, 2]);
});

test('undoing a deletion that is already under way offers to create the record again', async () => {
  const { store, wire, other } = shop();
  const order = await store.open('Orders', 1);
  await order.markDeleted();
  const { sent, release } = wire.hold();
  const saving = order.save();
  await sent;
  order.undo();
  release();
  await saving;
  assert.equal(order.recovery.reason, 'deleted');
  assert.equal((await order.save({ recover: 'resend' })).ok, true);
  assert.deepEqual(values(await other.open('Orders', order.key), 'name', 'lines.notes.text'), [
    'First',
    [['Fragile'], []],
  ]);
});

test('an edit made while the save is being checked is checked too', async () => {
  const { store, wire } = shop();
  store
    .rules('Orders')
    .validateOnSave()
    .rejectIf((order) => order.get('name') === 'Late');
  const order = await store.open('Orders', 1);
  await order.set('name', 'Early');
  assert.deepEqual(
    [(await order.save({ beforeWrite: () => order.set('name', 'Late') })).ok, wire.saves.length],
    [false, 0],
  );
});

test('an unanswered list is sorted out even when its records look alike or were replaced since', async () => {
  const { store, wire, other, server } = shop();
  const order = await store.open('Orders', 1);
  await order.set('customer', await store.create('Customers', { name: 'Dropped' }));
  for (const values of [{}, { sku: 'X' }]) await order.collection('lines').add(values);
  wire.drop({ stored: true });
  await order.save();
  await order.set('customer', 2);
  assert.deepEqual([(await order.save()).ok, server.rows('Customers').length], [true, 3]);
  assert.deepEqual(values(await other.open('Orders', 1), 'customerId', 'lines.sku'), [2, ['A', 'B', null, 'X']]);
});

test('a conflict over one member of an object costs neither side its other members', async () => {
  for (const choice of ['mine', 'theirs']) {
    const { store, meanwhile, server } = shop();
    const order = await store.open('Orders', 1);
    await order.set('address', { street: 'mine', zip: '2' });
    await meanwhile('Orders', 1, { address: { street: 'theirs', zip: '1', floor: 3 } });
    assert.equal((await order.save()).conflicts[0].path, 'address');
    order.resolveConflict('address', choice);
    await order.save();
    assert.deepEqual(server.rows('Orders')[0].address, { street: choice, zip: '2', floor: 3 });
  }
});
