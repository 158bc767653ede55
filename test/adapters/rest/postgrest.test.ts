// No PostgREST runs here. The requests are compared with those that its official client makes.
import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { loadPostgrestClient } from '../../servers/node/start.js';
import { connect, typesOf, write } from './support.js';

const url = 'http://127.0.0.1:1/rest/v1';
const key = (format) => ({ format, description: 'Note:\nThis is a Primary Key.<pk/>' });
const all = { get: {}, post: {}, patch: {}, delete: {} };
const description = {
  swagger: '2.0',
  info: { title: 'PostgREST API' },
  paths: { '/orders': all, '/customers': all, '/totals': { get: {} } },
  definitions: {
    orders: {
      required: ['id', 'name'],
      properties: {
        id: key('integer'),
        name: { format: 'text' },
        freight: { format: 'numeric' },
        order: { format: 'integer' },
        placed: { format: 'timestamp with time zone' },
        buyer: {
          format: 'text',
          description: "Note:\nThis is a Foreign Key to `customers.code`.<fk table='customers' column='code'/>",
        },
      },
    },
    customers: { required: ['code'], properties: { code: key('text') } },
    totals: { properties: { sum: { format: 'numeric' } } },
  },
};

const setUp = (answer = () => Response.json([], { headers: { 'content-range': '*/0' } })) =>
  connect({
    url,
    fetch: async (address, init) =>
      /v1\/?$/.test(address)
        ? Response.json(description)
        : address.includes('.json')
          ? Response.json({}, { status: 404 })
          : answer(init),
  });

describe('the postgrest preset', () => {
  let Client;
  before(async () => (Client = await loadPostgrestClient()));

  async function theirs(build) {
    let request;
    const noting = async (address, init) => {
      const { pathname, searchParams } = new URL(address);
      request = {
        path: pathname,
        query: [...searchParams].map((pair) => pair.join('=')).sort(),
        ...init,
        headers: new Headers(init.headers),
      };
      return Response.json([]);
    };
    await build(new Client(url, { fetch: noting }).from('orders'));
    return request;
  }

  async function ours(act, answer) {
    let request;
    const { store } = await connect({
      url,
      preset: 'postgrest',
      fetch: async (address, init) => {
        const { pathname, searchParams } = new URL(address);
        request = { path: pathname, query: [...searchParams].map((pair) => pair.join('=')).sort(), ...init };
        return Response.json(/v1\/?$/.test(pathname) ? description : (answer ?? []));
      },
    });
    await act(store);
    return request;
  }

  const essence = ({ path, query, method, body, headers }) => ({
    path,
    query,
    method,
    body,
    prefer: headers.get('prefer'),
  });
  const on = (path, op, value) => ({ path, op, value });

  for (const [name, filter, build] of [
    ['eq', on('name', 'eq', 'a & b+c#%'), (q) => q.eq('name', 'a & b+c#%')],
    ['eq null', on('name', 'eq', null), (q) => q.is('name', null)],
    ['ne null', on('name', 'ne', null), (q) => q.not('name', 'is', null)],
    ['ne, which keeps nulls', on('name', 'ne', 'x'), (q) => q.or('name.neq.x,name.is.null')],
    ['lt', on('freight', 'lt', '12345678901234.5678'), (q) => q.lt('freight', '12345678901234.5678')],
    ['gt', on('placed', 'gt', '2021-09-15T20:00:00+10:00'), (q) => q.gt('placed', '2021-09-15T20:00:00+10:00')],
    ['between', on('freight', 'between', [1, 2]), (q) => q.gte('freight', 1).lte('freight', 2)],
    ['in', on('name', 'in', ["O'Brien", '(a,b)']), (q) => q.in('name', ["O'Brien", '(a,b)'])],
    ['contains', on('name', 'contains', '5%_'), (q) => q.ilike('name', '%5\\%\\_%')],
    ['startsWith', on('name', 'startsWith', 'a'), (q) => q.ilike('name', 'a%')],
    ['endsWith a star', on('name', 'endsWith', 'a*'), (q) => q.filter('name', 'imatch', 'a\\*$')],
    ['isEmpty', on('name', 'isEmpty'), (q) => q.or('name.is.null,name.eq.""')],
    ['not in', { not: on('id', 'in', [1, 2]) }, (q) => q.not('id', 'in', '(1,2)')],
    [
      'a column with a reserved name',
      on('order', 'eq', 1),
      (q) => (q.url.searchParams.append('and', '(order.eq.1)'), q),
    ],
    [
      'a tree with awkward text',
      { or: [on('name', 'eq', 'a,"b")'), { and: [on('id', 'gt', 1), on('id', 'le', 5)] }] },
      (q) => q.or('name.eq."a,\\"b\\")",and(id.gt.1,id.lte.5)'),
    ],
  ]) {
    it(`filters as postgrest-js does: ${name}`, async () => {
      const select = ['name', 'freight', 'order', 'placed'];
      const query = {
        select,
        filter,
        sort: [{ path: 'freight', direction: 'desc' }],
        offset: 20,
        limit: 10,
        count: true,
      };
      const expected = await theirs((from) =>
        build(from.select(`id,${select}`, { count: 'exact' }))
          .order('freight', { ascending: false })
          .order('id')
          .range(20, 29),
      );
      assert.deepEqual(essence(await ours((store) => store.query('orders', query))), essence(expected));
    });
  }

  for (const [action, change, build] of [
    ['create', { values: { name: 'a', freight: '1.5' } }, (from) => from.insert({ name: 'a', freight: 1.5 })],
    ['update', { key: { id: 1 }, values: { name: 'b' } }, (from) => from.update({ name: 'b' }).eq('id', 1)],
    ['delete', { key: { id: 1 } }, (from) => from.delete().eq('id', 1)],
  ]) {
    it(`writes as postgrest-js does: ${action}`, async () => {
      const expected = essence(await theirs((from) => build(from).select()));
      const request = await ours((store) => write(store, action, 'orders', change), [{ id: 1 }]);
      assert.deepEqual(essence(request), { ...expected, query: expected.query.filter((pair) => pair !== 'select=*') });
    });
  }

  it('is detected, with keys, types and relations from its description', async () => {
    const { schema, store } = await setUp();
    assert.deepEqual(typesOf(schema.orders), {
      id: 'integer',
      name: 'string',
      freight: 'decimal',
      order: 'integer',
      placed: 'datetime',
      buyer: 'string',
      customer: 'reference',
    });
    assert.deepEqual([schema.customers.key, store.capabilities('totals').update], [['code'], false]);
  });

  it('takes the total from Content-Range', async () => {
    const { store } = await setUp(() =>
      Response.json([{ id: 1 }], { status: 206, headers: { 'content-range': '0-0/830' } }),
    );
    assert.equal(await store.count('orders'), 830);
  });

  it('does not take a write that touched no row for a success', async () => {
    const { store } = await setUp(({ method }) => Response.json(method === 'GET' ? [{ id: 1 }] : []));
    assert.equal(
      (await write(store, 'update', 'orders', { key: { id: 1 }, values: { name: 'b' } })).error.kind,
      'not-found',
    );
    assert.equal((await write(store, 'delete', 'orders', { key: { id: 1 } })).error.kind, 'not-found');
  });

  it("puts PostgreSQL's complaint on its field", async () => {
    const refusal = { code: '23505', message: 'duplicate key value', details: 'Key (name)=(a) already exists.' };
    const { store } = await setUp(() => Response.json(refusal, { status: 409 }));
    const { error } = await write(store, 'create', 'orders', { values: { name: 'a' } });
    assert.deepEqual([error.kind, error.issues], ['conflict', [{ path: 'name', text: 'duplicate key value' }]]);
  });
});
