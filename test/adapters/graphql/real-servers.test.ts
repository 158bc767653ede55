import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql';
import { graphql } from '../../../adapters/graphql/index.js';
import { startBackEnds } from '../../../demo/server/start.js';
import { createStore } from '../../../src/data/store.js';
import { NORTHWIND, readNorthwind, skipWithoutSharedData } from '../../support/needs.js';
import { shipperOperations, shipperSchema } from './platformatic-operations.js';

describe('the GraphQL adapter on the demo server', { skip: skipWithoutSharedData() }, () => {
  let server, store, sent;

  function recording(url, init) {
    sent.push(JSON.parse(init.body));
    return fetch(url, init);
  }
  const connect = (options = {}, schema = undefined) =>
    createStore({ adapter: graphql({ url: `${server.url}/graphql`, fetch: recording, ...options }), schema });
  async function ask(query) {
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query }) };
    return (await (await fetch(`${server.url}/graphql`, init)).json()).data;
  }
  /** The requests that an action makes, and its result. */
  async function during(action) {
    sent = [];
    const result = await action();
    return [sent, result];
  }

  before(async () => {
    server = await startBackEnds({ data: NORTHWIND, contract: true });
    store = connect();
    await during(() => store.describe());
  });
  after(() => server?.stop());

  describe('PostGraphile', () => {
    it('needs nothing but the address', async () => {
      assert.equal(await store.count('Order'), 830);
      assert.equal(await store.count('Order', { filter: { path: 'shipCountry', op: 'eq', value: 'Germany' } }), 122);
      const dearest = await store.first('Order', { sort: [{ path: 'freight', direction: 'desc' }] });
      assert.deepEqual([dearest.orderId, dearest.freight], [10540, '1007.64']);
    });

    it('names relations readably, and lets only the order own its lines', async () => {
      const { Order, Product, Employee } = await store.describe();
      const relations = ({ properties }) =>
        Object.entries(properties).flatMap(([name, { entity, owned, foreignKey, through }]) =>
          entity ? `${name}: ${owned ? 'owned ' : ''}${entity} by ${foreignKey ?? through.entity}` : [],
        );
      assert.deepEqual(relations(Order), [
        'customer: Customer by customerId',
        'employee: Employee by employeeId',
        'shipper: Shipper by shipVia',
        'orderDetails: owned OrderDetail by orderId',
      ]);
      assert.ok(relations(Product).includes('orderDetails: OrderDetail by productId'));
      assert.ok(relations(Employee).includes('territories: Territory by EmployeeTerritory'));
      assert.equal(Employee.properties.employee.label, 'Reports to');
    });

    it('works from SDL when introspection is refused, with related values in the list query', async () => {
      const sdl = printSchema(buildClientSchema(await ask(getIntrospectionQuery())));
      const closed = connect({
        sdl,
        fetch: (url, init) =>
          init.body.includes('__schema') ? new Response('', { status: 403 }) : recording(url, init),
      });
      const [requests, { rows }] = await during(() =>
        closed.query('Order', { select: ['customer.companyName'], limit: 1 }),
      );
      assert.equal(rows[0].customer.companyName, 'Vins et alcools Chevalier');
      assert.equal(requests.length, 1);
      assert.deepEqual(await closed.describe(), await store.describe());
    });

    it('sends values only as variables', async () => {
      const value = `O'Brien" }) { a & b+c#%`;
      const [[request]] = await during(() => store.query('Order', { filter: { path: 'shipName', op: 'eq', value } }));
      assert.deepEqual(request.variables.filter, { shipName: { equalTo: value } });
      assert.doesNotMatch(request.query, /Brien/);
    });

    it('goes on from a cursor, with no offset and no count', async () => {
      const query = { select: [], limit: 100 };
      const { next } = await store.query('Order', { ...query, count: true });
      const [[request], { rows }] = await during(() => store.query('Order', { ...query, offset: 100, cursor: next }));
      assert.equal(rows[0].orderId, 10348);
      assert.deepEqual([request.variables.after, request.variables.offset], [next, undefined]);
      assert.doesNotMatch(request.query, /totalCount/);
    });

    it('reads every row of a table larger than a page', async () => {
      const [requests, { rows }] = await during(() => store.query('OrderDetail', { select: [] }));
      assert.deepEqual([new Set(rows.map((row) => JSON.stringify(row))).size, requests.length], [2155, 3]);
    });

    it('groups in the database where it can, and from all the rows where it cannot', async () => {
      const [requests, countries] = await during(() => store.groups('Order', { groupBy: ['shipCountry'] }));
      assert.equal(countries.find(({ values }) => values[0] === 'Germany').count, 122);
      assert.deepEqual([requests.length, requests[0].variables.groupBy], [1, ['SHIP_COUNTRY']]);

      const lines = readNorthwind().OrderDetails.filter(({ ProductID }) => ProductID === 1);
      const query = { groupBy: ['productId'], aggregates: [{ path: 'quantity', op: 'sum' }], limit: 1 };
      assert.deepEqual(await store.groups('OrderDetail', query), [
        { values: [1], count: lines.length, aggregates: [lines.reduce((sum, line) => sum + line.Quantity, 0)] },
      ]);
    });

    it('refuses at once to group too many rows itself', async () => {
      const huge = connect({
        fetch: (url, init) =>
          init.body.includes('totalCount')
            ? Response.json({ data: { page: { totalCount: 20_001 } } })
            : fetch(url, init),
      });
      await assert.rejects(huge.groups('Order', { groupBy: ['customer.city'] }), {
        kind: 'limit',
        message: /20001 rows/,
      });
    });

    it('puts a refusal on the property that it concerns', async () => {
      const refusal = async (change) => {
        const [{ status, error }] = await store.write([change]);
        return [status, error.kind, error.issues[0]?.path];
      };
      const updating = (entity, key, values) => refusal({ action: 'update', entity, key, values });
      const refused = (path) => ['failed', 'validation', path];
      const order = { orderId: 10248 };
      assert.deepEqual(await updating('Order', order, { freight: '-1' }), refused('freight'));
      assert.deepEqual(await updating('Order', order, { customerId: 'NONE' }), refused('customerId'));
      assert.deepEqual(await updating('Order', order, { shipVia: 2 ** 40 }), refused('shipVia'));
      assert.deepEqual(await updating('Product', { productId: 1 }, { productName: null }), refused('productName'));
      assert.deepEqual(await refusal({ action: 'create', entity: 'Shipper', values: {} }), refused('companyName'));
      assert.deepEqual(
        await refusal({ action: 'delete', entity: 'Customer', key: { customerId: 'ALFKI' } }),
        refused(),
      );
    });

    it('checks a version in the one mutation that writes', async () => {
      const change = { action: 'update', entity: 'Gadget', key: { gadgetId: 2 }, values: { units: 1 }, version: '1' };
      const [requests, [{ row }]] = await during(() => store.write([change]));
      assert.deepEqual([requests.length, requests[0].variables.input.revision, row.revision], [1, 1, 2]);
    });

    it('stores a typed time as typed in a column without a zone, and as its instant in one with', async (t) => {
      const zone = process.env.TZ;
      t.after(() => (zone ? (process.env.TZ = zone) : delete process.env.TZ));
      process.env.TZ = 'America/St_Johns';
      const typed = new Date(2021, 0, 15, 22, 0).toISOString();
      const values = { title: 'clock', soldAt: typed, checkedAt: typed };
      const [{ row }] = await store.write([{ action: 'create', entity: 'Gadget', values }]);
      assert.deepEqual([row.checkedAt, row.soldAt], ['2021-01-15T22:00:00', '2021-01-16T01:30:00+00:00']);
    });

    it('joins a relation that only the given schema declares', async () => {
      const billedTo = { type: 'reference', entity: 'Customer', foreignKey: ['customerId'] };
      const order = await connect({}, { Order: { properties: { billedTo } } }).get('Order', 10248, {
        select: ['billedTo.city'],
      });
      assert.equal(order.billedTo.city, 'Reims');
    });

    it('saves an order with its lines, and deletes them with it', async () => {
      const order = await store.create('Order', { customerId: 'ALFKI', freight: '12.5' });
      await order.collection('orderDetails').add({ productId: 11, unitPrice: '14', quantity: 3 });
      const { ok, messages } = await order.save();
      assert.ok(ok, JSON.stringify(messages));
      const lines = () => ask(`{ allOrderDetails(condition: { orderId: ${order.key} }) { nodes { quantity } } }`);
      assert.deepEqual((await lines()).allOrderDetails.nodes, [{ quantity: 3 }]);
      assert.ok((await store.delete('Order', order.key)).ok);
      assert.deepEqual((await lines()).allOrderDetails.nodes, []);
    });
  });

  describe("hand-written operations on Platformatic's GraphQL", () => {
    const shippers = (operations = shipperOperations) =>
      connect({ url: `${server.url}/platformatic/graphql`, operations: { Shipper: operations } }, shipperSchema);

    it('page, sort, filter and count, with no introspection', async () => {
      const query = { select: [], sort: [{ path: 'companyName' }], count: true };
      const [requests, result] = await during(() => shippers().query('Shipper', query));
      assert.deepEqual(result, { rows: [{ shipperId: 3 }, { shipperId: 1 }, { shipperId: 2 }], total: 3 });
      assert.equal(requests.length, 2);
      assert.equal((await shippers().get('Shipper', 2)).companyName, 'United Package');
      await assert.rejects(shippers().query('Shipper', { search: 'a' }), { kind: 'unsupported' });
    });

    it('create, update and delete', async () => {
      const write = async (change) => (await shippers().write([{ entity: 'Shipper', ...change }]))[0];
      const { row } = await write({ action: 'create', values: { companyName: `O'Brien & "Co"` } });
      const key = { shipperId: row.shipperId };
      const stored = async () =>
        (await ask(`{ s: shipperByShipperId(shipperId: ${key.shipperId}) { companyName phone } }`)).s;
      await write({ action: 'update', key, values: { phone: '1' } });
      assert.deepEqual(await stored(), { companyName: `O'Brien & "Co"`, phone: '1' });
      assert.equal((await write({ action: 'delete', key })).status, 'saved');
      assert.equal(await stored(), null);
      assert.equal((await write({ action: 'delete', key })).error.kind, 'not-found');
      assert.equal(
        (await write({ action: 'create', values: { companyName: 'x'.repeat(41) } })).error.kind,
        'validation',
      );
    });

    it('report a mapper that does not fit the reply', async () => {
      for (const result of [(data) => data.missing.rows, (data) => data.shippers]) {
        const query = shippers({ list: { ...shipperOperations.list, result } }).query('Shipper', {});
        await assert.rejects(query, { kind: 'invalid-response', message: /"result"/ });
      }
    });
  });
});
