import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { graphql } from '../../adapters/graphql/index.js';
import { odata } from '../../adapters/odata/index.js';
import { rest } from '../../adapters/rest/index.js';
import { startBackEnds } from '../../demo/server/start.js';
import { createStore } from '../../src/entries/core.js';
import { hasDotnet, startAspNet } from '../servers/aspnet/start.js';
import { skipUnless } from '../support/needs.js';
import { texts } from './shop.js';

const camel = (name) => name.replace(/ID$/, 'Id').replace(/^./, (first) => first.toLowerCase());

/** The same promises on one service. `named` spells a Northwind property as that service does. */
function promises({ connect, orders, customers, lines, named, customerKey, firstOrder }) {
  const row = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [named(name), value]));
  const line = (product, Quantity = product) => row({ ProductID: product, UnitPrice: '12.5', Quantity, Discount: 0 });
  const quantities = (order) => order.get(`${lines}.${named('Quantity')}`).toSorted();

  async function saved(record, options) {
    const { ok, messages } = await record.save(options);
    assert.deepEqual([texts(messages), ok, record.dirty], [[], true, false]);
  }

  it('creates an order with three lines and a new customer in one save, then changes and deletes it', async () => {
    const store = connect();
    const customer = await store.create(customers, row({ CustomerID: customerKey, CompanyName: 'New & Co' }));
    const order = await store.create(orders, row({ Customer: customer, Freight: '32.38', OrderDate: '2017-10-31' }));
    for (const product of [1, 2, 3]) await order.collection(lines).add(line(product));
    await saved(order);

    const read = () => connect().open(orders, order.key, { select: [named('Freight'), named('Customer'), lines] });
    const stored = await read();
    assert.equal(stored.get(`${named('Customer')}.${named('CompanyName')}`), 'New & Co');
    assert.deepEqual([stored.get(named('Freight')), quantities(stored)], ['32.38', [1, 2, 3]]);

    const { items } = order.collection(lines);
    await items[0].set(named('Quantity'), 7);
    await order.collection(lines).replace(items[1], line(2, 8));
    await order.collection(lines).remove(items[2]);
    await order.set(named('Freight'), 1);
    await saved(order);
    assert.deepEqual(quantities(await read()), [7, 8]);

    assert.equal((await store.delete(customers, customerKey)).ok, false);
    assert.deepEqual(texts((await store.delete(orders, order.key)).messages), []);
    assert.equal((await store.delete(customers, customerKey)).ok, true);
    await assert.rejects(read(), { kind: 'not-found' });
  });

  it('keeps every edit when a line is refused, and a retry stores each record once', async () => {
    const store = connect();
    const before = await store.count(orders);
    const order = await store.create(orders, { [lines]: [line(1), line(2, 0), line(3)] });
    const { ok, messages } = await order.save();
    assert.deepEqual([ok, messages.some(({ path }) => path.startsWith(`${lines}.1`))], [false, true]);
    await order.collection(lines).items[1].set(named('Quantity'), 2);
    await saved(order);
    assert.deepEqual(
      [quantities(await store.open(orders, order.key)), await store.count(orders)],
      [[1, 2, 3], before + 1],
    );
  });

  it('merges what two users changed, and asks where both changed the same', async () => {
    const statuses = [];
    const watched = async (...request) => {
      const response = await fetch(...request);
      statuses.push(response.status);
      return response;
    };
    const [name, city, freight] = ['ShipName', 'ShipCity', 'Freight'].map(named);
    const [mine, theirs] = [await connect(watched).open(orders, firstOrder), await connect().open(orders, firstOrder)];
    await theirs.set(freight, '99.5');
    await saved(theirs);
    await mine.set(name, 'Mine');
    await saved(mine);
    assert.equal(statuses.includes(412), named('Freight') === 'Freight', 'only the OData service has versions');
    await theirs.set(city, 'Theirs');
    await saved(theirs);
    assert.deepEqual([mine.get(freight), theirs.get(name)], ['99.5', 'Mine']);

    const base = mine.get(city);
    await mine.set(city, 'Mine');
    assert.deepEqual((await mine.save()).conflicts, [{ path: city, base, mine: 'Mine', theirs: 'Theirs' }]);
    mine.resolveConflict(city, 'mine');
    await saved(mine);
    assert.equal((await connect().get(orders, firstOrder))[city], 'Mine');
  });

  it('does not create an order twice when the connection drops before the answer', async () => {
    const name = `Dropped ${customerKey}`;
    let drops = 0;
    const dropping = async (url, init) => {
      const response = await fetch(url, init);
      if (!String(init?.body).includes(name) || drops++) return response;
      throw new TypeError('fetch failed');
    };
    const store = connect(dropping);
    const order = await store.create(orders, { [named('ShipName')]: name, [lines]: [line(1), line(2)] });
    assert.deepEqual(
      [(await order.save()).ok, (await order.save()).ok, order.recovery.reason],
      [false, false, 'unconfirmed'],
    );
    await saved(order, { recover: 'adopt' });
    assert.equal(await store.count(orders, { filter: { path: named('ShipName'), op: 'eq', value: name } }), 1);
    assert.deepEqual(quantities(await store.open(orders, order.key)), [1, 2]);
  });
}

describe('saving to ASP.NET Core OData', { skip: skipUnless(hasDotnet, 'dotnet is not on PATH') }, () => {
  let server;
  before(async () => (server = await startAspNet()));
  after(() => server?.stop());
  promises({
    connect: (fetch) => createStore({ adapter: odata({ url: `${server.url}/odata`, fetch }) }),
    orders: 'Orders',
    customers: 'Customers',
    lines: 'Details',
    named: (name) => name,
    customerKey: 'NEWOD',
    firstOrder: 10248,
  });
});

describe('saving to the demo back ends', () => {
  let server;
  before(async () => (server = await startBackEnds({ databaseUrl: null })));
  after(() => server?.stop());

  describe('PostGraphile', () =>
    promises({
      connect: (fetch) => createStore({ adapter: graphql({ url: `${server.url}/graphql`, fetch }) }),
      orders: 'Order',
      customers: 'Customer',
      lines: 'orderDetails',
      named: camel,
      customerKey: 'NEWGQ',
      firstOrder: 10248,
    }));

  describe('Platformatic REST', () =>
    promises({
      connect: (fetch) => createStore({ adapter: rest({ url: `${server.url}/rest`, fetch }) }),
      orders: 'orders',
      customers: 'customers',
      lines: 'orderDetails',
      named: camel,
      customerKey: 'NEWRE',
      firstOrder: 10249,
    }));
});
