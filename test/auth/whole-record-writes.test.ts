import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { it } from 'node:test';
import { rest } from '../../adapters/rest/index.js';
import { createStore } from '../../src/entries/core.js';
import { READER, steered } from './people.js';

it('leaves out of a PUT the protected property that the service blanked', async (test) => {
  const person = { id: 1, name: 'Ann', salary: null, note: null, phone: '555' };
  const written = [];
  const server = createServer(async (request, response) => {
    if (request.method === 'PUT') written.push(await json(request));
    const body = { '/people': [person], '/people/1': person }[request.url.split('?')[0]];
    response.writeHead(body ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(body ?? {}));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  test.after(() => server.close().closeAllConnections());

  const store = createStore({
    adapter: rest({ url: `http://127.0.0.1:${server.address().port}/people`, updateMethod: 'PUT' }),
    auth: steered(READER),
    permissions: { entities: { people: { properties: { salary: { read: false }, phone: { read: false } } } } },
  });
  const record = await store.open('people', 1);
  assert.equal(record.get('phone'), null);
  await record.set('name', 'Anna');
  assert.equal((await record.save()).ok, true);
  assert.deepEqual(written, [{ id: 1, name: 'Anna', note: null, phone: '555' }]);
});
