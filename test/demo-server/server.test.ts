import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { generateNorthwind } from '../../demo/data/generate.js';
import { startBackEnds } from '../../demo/server/start.js';

describe('the demo server', () => {
  let server;
  before(async () => (server = await startBackEnds({ databaseUrl: null })));
  after(() => server?.stop());

  const post = (path, body) =>
    fetch(server.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  const ask = async (query) => (await post('/graphql', { query })).json();
  const get = async (path) => (await fetch(server.url + path)).json();

  it('serves the generated rows on both protocols at once, each reply to its own request', async () => {
    const orders = generateNorthwind().Orders.slice(0, 40);
    const names = await Promise.all(
      orders.map(async ({ OrderID }, index) =>
        index % 2
          ? (await get(`/rest/orders/${OrderID}`)).shipName
          : (await ask(`{ orderByOrderId(orderId: ${OrderID}) { shipName } }`)).data.orderByOrderId.shipName,
      ),
    );
    assert.deepEqual(
      names,
      orders.map((order) => order.ShipName),
    );
  });

  it('gives a new order the next key, and shows it on the other protocol', async () => {
    const { orderId } = await (await post('/rest/orders', { shipName: 'New' })).json();
    assert.equal(Number(orderId), 11078);
    assert.equal((await ask('{ orderByOrderId(orderId: 11078) { shipName } }')).data.orderByOrderId.shipName, 'New');
  });

  it("describes its REST routes, without the contract suite's tables", async () => {
    const { paths } = await get('/rest/openapi.json');
    assert.deepEqual(['/rest/orders/' in paths, '/rest/gadgets/' in paths], [true, false]);
  });

  it('lets only pages on loopback call it', async () => {
    const allowed = async (origin) =>
      (await fetch(`${server.url}/rest/shippers`, { headers: { origin } })).headers.get('access-control-allow-origin');
    assert.equal(await allowed('http://localhost:5173'), 'http://localhost:5173');
    assert.equal(await allowed('http://localhost.example'), null);
  });

  it('says that a port is busy', () =>
    assert.rejects(startBackEnds({ port: new URL(server.url).port, databaseUrl: null }), /Port \d+ is in use/));

  it('is gone once stopped', async () => {
    await server.stop();
    await assert.rejects(fetch(server.url));
  });
});
