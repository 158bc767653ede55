import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { startJsonServer0, startJsonServer1 } from '../../servers/node/start.js';
import { untilTestEnds } from '../http/support.js';
import { connect, write } from './support.js';

function blog(id) {
  const posts = Array.from({ length: 57 }, (_, index) => ({
    id: id(index + 1),
    title: `post (${index + 1})`,
    views: index,
  }));
  posts[0].views = null;
  delete posts[1].views;
  return { posts, comments: [{ id: id(1), postId: id(3), text: 'first' }], profile: { name: 'not a list' } };
}

for (const [version, start, id, onDelete] of [
  ['0.17', startJsonServer0, Number, 'cascade'],
  ['1', startJsonServer1, String, 'set-null'],
]) {
  describe(`json-server ${version}`, () => {
    async function setUp(options = {}) {
      const server = untilTestEnds(await start(blog(id)));
      return { server, ...(await connect({ url: server.url, ...options })) };
    }

    it('is detected with its collections, their relation, and what a delete does', async () => {
      const { schema, store } = await setUp();
      assert.deepEqual(Object.keys(schema), ['posts', 'comments']);
      assert.equal(schema.posts.properties.comments.onDelete, onDelete);
      assert.equal((await store.first('comments', { select: ['post.title'] })).post.title, 'post (3)');
    });

    it('filters, sorts and pages in one request', async () => {
      const { store, sent } = await setUp();
      const filter = {
        and: [
          { path: 'views', op: 'lt', value: 30 },
          { path: 'title', op: 'contains', value: 'T (' },
        ],
      };
      const { rows, total } = await store.query('posts', {
        filter,
        sort: [{ path: 'views', direction: 'desc' }],
        offset: 7,
        limit: 3,
        count: true,
      });
      assert.deepEqual([rows.map((row) => row.views), total, sent.length], [[22, 21, 20], 28, 1]);
    });

    it('takes a missing member as null', async () => {
      const { store } = await setUp();
      assert.equal(await store.count('posts', { filter: { path: 'views', op: 'isEmpty' } }), 2);
      assert.equal(await store.count('posts', { filter: { path: 'views', op: 'ne', value: 5 } }), 56);
    });

    it('finds many keys at once, and nothing past the end', async () => {
      const { store } = await setUp();
      const value = Array.from({ length: 150 }, (_, index) => id(index + 11));
      assert.equal(await store.count('posts', { filter: { path: 'id', op: 'in', value } }), 47);
      assert.deepEqual((await store.query('posts', { offset: 60, limit: 10 })).rows, []);
    });

    it('is not asked for a member that no row has', async () => {
      const { store } = await setUp({ schema: { posts: { properties: { author: { type: 'string' } } } } });
      assert.equal(await store.count('posts', { filter: { path: 'author', op: 'eq', value: 'x' } }), 0);
    });

    it('creates under the id that it chooses, and patches only what changed', async () => {
      const { store, server, sent } = await setUp();
      const { row } = await write(store, 'create', 'posts', { values: { title: 'new', views: 1 } });
      await write(store, 'update', 'posts', { key: { id: row.id }, values: { views: 2 } });
      assert.deepEqual([sent.at(-1).method, sent.at(-1).body], ['PATCH', '{"views":2}']);
      assert.deepEqual(server.data.posts.at(-1), { id: row.id, title: 'new', views: 2 });
    });

    it('reports a delete as done beside a comment without a post', async (t) => {
      t.mock.method(console, 'error', () => {});
      const { store, server } = await setUp();
      server.data.comments.push({ id: id(2), postId: null });
      assert.equal((await write(store, 'delete', 'posts', { key: { id: id(5) } })).status, 'saved');
      assert.equal(server.data.posts.length, 56);
    });
  });
}
