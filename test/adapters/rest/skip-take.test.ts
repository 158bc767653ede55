import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { hasDotnet, startAspNet } from '../../servers/aspnet/start.js';
import { skipUnless } from '../../support/needs.js';
import { connect, write } from './support.js';

describe('the skip-take API of ASP.NET Core', { skip: skipUnless(hasDotnet, 'dotnet is absent') }, () => {
  let server, url;
  before(async () => (url = `${(server = await startAspNet()).url}/api`));
  after(() => server?.stop());
  const direct = async (path) => (await fetch(`${url}/${path}`)).json();

  it('is detected, and pages and sorts on the server', async () => {
    const { store, sent } = await connect({ url });
    const { rows, total } = await store.query('Orders', {
      sort: [{ path: 'Freight', direction: 'desc' }],
      offset: 20,
      limit: 5,
      count: true,
    });
    const query = 'sortField=Freight&sortAscending=false&skip=20&take=5';
    assert.deepEqual(
      sent.map((request) => request.url),
      [`/api/Orders?${query}`],
    );
    const expected = await direct(`Orders?${query}`);
    assert.deepEqual([rows, total], [expected.items, expected.totalCount]);
  });

  it('refuses a filter, unless it is told to finish filters in memory', async () => {
    const filter = { path: 'ShipCountry', op: 'eq', value: 'Germany' };
    await assert.rejects((await connect({ url })).store.query('Orders', { filter }), { kind: 'unsupported' });
    const { store } = await connect({ url, capabilities: { operators: ['eq'] } });
    const all = (await store.query('Orders')).rows;
    assert.equal(await store.count('Orders', { filter }), all.filter((row) => row.ShipCountry === 'Germany').length);
  });

  it('works undescribed, with separate list and item addresses and the other letter case', async () => {
    const entities = { Orders: { list: 'lists/Orders', item: 'Orders/{OrderID}', create: 'Orders' } };
    const { store, sent } = await connect({ url, openapi: false, entities });
    assert.equal((await store.query('Orders')).rows.length, 830);
    const before = await direct('Orders/10249');
    const { row } = await write(store, 'update', 'Orders', { key: { OrderID: 10249 }, values: { ShipCity: 'Ulm' } });
    assert.deepEqual(
      sent.slice(-3).map(({ method }) => method),
      ['GET', 'PUT', 'GET'],
    );
    const expected = { ...before, ShipCity: 'Ulm', Revision: before.Revision + 1 };
    assert.deepEqual([row, await direct('Orders/10249')], [expected, expected]);
    const created = await write(store, 'create', 'Orders', { values: { ShipCity: 'Kiel' } });
    assert.equal((await direct(`Orders/${created.row.OrderID}`)).ShipCity, 'Kiel');
  });

  it('puts validation problems on their fields', async () => {
    const { store } = await connect({ url });
    const { error } = await write(store, 'update', 'Orders', {
      key: { OrderID: 10250 },
      values: { Freight: -1, ShipCity: 'x'.repeat(99) },
    });
    assert.equal(error.kind, 'validation');
    assert.deepEqual(error.issues.map(({ path }) => path).sort(), ['Freight', 'ShipCity']);
  });
});
