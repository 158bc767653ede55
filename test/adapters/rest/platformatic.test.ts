import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { startBackEnds } from '../../../demo/server/start.js';
import { NORTHWIND, readNorthwind, skipWithoutSharedData } from '../../support/needs.js';
import { connect, typesOf, write } from './support.js';

describe('Northwind on Platformatic', { skip: skipWithoutSharedData() }, () => {
  let server, url, store, schema, sent, warnings;
  const direct = async (path, method = 'GET', body = undefined) =>
    (
      await fetch(`${url}/${path}`, {
        method,
        body: JSON.stringify(body),
        headers: body && { 'content-type': 'application/json' },
      })
    ).json();
  before(async () => {
    server = await startBackEnds({ data: NORTHWIND, databaseUrl: null });
    url = `${server.url}/rest`;
    const succeeding = async (...all) => {
      const response = await fetch(...all);
      assert.ok(response.ok || store, `Discovery met a ${response.status}, which a browser would log`);
      return response;
    };
    ({ store, schema, sent, warnings } = await connect({ url, fetch: succeeding }));
  });
  after(() => server?.stop());

  it('finds the types that the document leaves out, from the address alone', () => {
    const { orderId, orderDate, freight, shipVia } = typesOf(schema.orders);
    assert.deepEqual([orderId, orderDate, freight, shipVia], ['integer', 'date', 'decimal', 'integer']);
    assert.equal(schema.orders.properties.freight.scale, 2);
    assert.equal(schema.orderDetails.properties.unitPrice.type, 'decimal');
    assert.deepEqual(schema.orderDetails.key, ['orderId', 'productId']);
    assert.deepEqual(warnings, []);
  });

  it('leaves text that looks like a number as text', () => {
    assert.equal(schema.employees.properties.extension.type, 'string');
    assert.equal(schema.territories.properties.territoryId.type, 'string');
  });

  it('reads through references and owned collections', async () => {
    const order = await store.get('orders', 10248, {
      select: ['customer.companyName', 'shipper.companyName', 'orderDetails'],
    });
    assert.equal(order.customer.companyName, 'Vins et alcools Chevalier');
    assert.equal(order.shipper.companyName, 'Federal Shipping');
    assert.equal(order.orderDetails.length, 3);
    assert.equal(schema.orders.properties.orderDetails.owned, true);
  });

  it('counts, filters, sorts and searches with one request each', async () => {
    const berlin = readNorthwind().Orders.filter((row) => /berlin/i.test(Object.values(row).join())).length;
    sent.length = 0;
    assert.equal(await store.count('orders'), 830);
    assert.equal(await store.count('orders', { filter: { path: 'shipCountry', op: 'eq', value: 'Germany' } }), 122);
    assert.equal((await store.first('orders', { sort: [{ path: 'freight', direction: 'desc' }] })).orderId, 10540);
    assert.equal(await store.count('orders', { search: 'BERLIN' }), berlin);
    assert.equal((await store.first('orders', { search: '10540' })).orderId, 10540);
    assert.equal(sent.length, 5);
  });

  it('reads past the page cap, and learns a cap that is lower than thought', async () => {
    const eager = await connect({ url, maxPageSize: 500, entities: ['orders'] });
    assert.equal((await eager.store.query('orders', { limit: 500 })).rows.length, 500);
    assert.deepEqual(Object.keys(eager.schema), ['orders']);
  });

  it('searches for the characters that its "or" cannot carry, without reading every row', async () => {
    await direct('orders/10300', 'PUT', { shipName: 'a|b=c' });
    await direct('orders/10301', 'PUT', { shipName: 'axbxc' });
    sent.length = 0;
    assert.deepEqual(
      (await store.query('orders', { search: 'a|b=c' })).rows.map((row) => row.orderId),
      [10300],
    );
    assert.equal(sent.length, 1);
  });

  it('does not send a filter on a property that the server lacks, which it would ignore', async () => {
    const wider = await connect({ url, schema: { shippers: { properties: { rating: { type: 'integer' } } } } });
    assert.equal(await wider.store.count('shippers', { filter: { path: 'rating', op: 'eq', value: 1 } }), 0);
  });

  it('is found from the address of one collection', async () => {
    assert.equal(await (await connect({ url: `${url}/orders` })).store.count('orders'), 830);
  });

  it('does not let a create overwrite a row', async () => {
    const { error } = await write(store, 'create', 'customers', {
      values: { customerId: 'ALFKI', companyName: 'Other' },
    });
    assert.deepEqual([error.kind, error.issues[0].path], ['conflict', 'customerId']);
    assert.equal((await direct('customers/ALFKI')).companyName, 'Alfreds Futterkiste');
  });

  it("keeps another's change to a required field that its PUT has to repeat", async () => {
    const original = await store.get('customers', 'ANTON');
    await direct('customers/ANTON', 'PUT', { companyName: 'Theirs', phone: '1' });
    await write(store, 'update', 'customers', { key: { customerId: 'ANTON' }, values: { city: 'Mine' }, original });
    assert.deepEqual(await direct('customers/ANTON'), { ...original, companyName: 'Theirs', phone: '1', city: 'Mine' });
  });

  it('reports a conflict when both changed one field, though rows have no version', async () => {
    const original = await store.get('orders', 10250);
    await direct('orders/10250', 'PUT', { freight: '1' });
    const { error } = await write(store, 'update', 'orders', {
      key: { orderId: 10250 },
      values: { freight: '2' },
      original,
    });
    assert.equal(error.kind, 'conflict');
    assert.equal((await direct('orders/10250')).freight, '1.00');
  });

  it('does not let an update bring a deleted row back', async () => {
    await direct('orders/10251', 'DELETE');
    const { error } = await write(store, 'update', 'orders', { key: { orderId: 10251 }, values: { freight: '2' } });
    assert.equal(error.kind, 'not-found');
    assert.equal((await direct('orders/10251')).statusCode, 404);
  });

  it("puts the server's and the database's complaints on their fields", async () => {
    const missing = await write(store, 'create', 'shippers', { values: { phone: '1' } });
    assert.deepEqual([missing.error.kind, missing.error.issues[0].path], ['validation', 'companyName']);
    const negative = await write(store, 'update', 'orders', { key: { orderId: 10252 }, values: { freight: '-1' } });
    assert.deepEqual([negative.error.kind, negative.error.issues[0].path], ['validation', 'freight']);
  });

  it('saves a new order with its lines through a DataSet, and deletes it', async () => {
    const order = await store.create('orders', { customerId: 'ALFKI', freight: '12.5', orderDate: '2017-10-31' });
    await order.collection('orderDetails').add({ productId: 11, unitPrice: '14', quantity: 2, discount: '0' });
    assert.deepEqual((await order.save()).messages, []);
    const id = order.get('orderId');
    assert.equal((await direct(`orders/${id}`)).freight, '12.50');
    assert.equal((await direct(`orderDetails/order/${id}/product/11`)).quantity, 2);
    assert.equal((await store.delete('orders', id)).ok, true);
    assert.equal((await direct(`orders/${id}`)).statusCode, 404);
  });

  it('lets a DataSet show both values of a clash, and save the chosen one', async () => {
    const order = await store.open('orders', 10260);
    await order.set('shipCity', 'Mine');
    await direct('orders/10260', 'PUT', { shipCity: 'Theirs' });
    assert.deepEqual((await order.save()).conflicts, [
      { path: 'shipCity', base: 'Köln', mine: 'Mine', theirs: 'Theirs' },
    ]);
    await order.resolveConflict('shipCity', 'mine');
    assert.equal((await order.save()).ok, true);
    assert.equal((await direct('orders/10260')).shipCity, 'Mine');
  });

  it('reads dates rightly from a server east or west of UTC', async () => {
    for (const hours of [13, 2, -4]) {
      const shift = (day) => new Date(Date.parse(day) - hours * 3_600_000).toISOString();
      const zoned = async (...all) => {
        const response = await fetch(...all);
        return new Response((await response.text()).replace(/[\d-]{10}T00:00:00.000Z/g, shift), response);
      };
      const far = await connect({ url, fetch: zoned, entities: ['orders'] });
      assert.equal((await far.store.get('orders', 10248)).orderDate, '1996-07-04');
    }
  });
});
