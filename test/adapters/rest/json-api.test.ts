import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { startFortune } from '../../servers/node/start.js';
import { untilTestEnds } from '../http/support.js';
import { connect, typesOf, write } from './support.js';

async function setUp(options = {}) {
  const types = {
    author: { fullName: String, bornAt: Date, books: [Array('book'), 'author'] },
    book: { title: String, pageCount: Number, author: ['author', 'books'], tags: [Array('tag'), 'books'] },
    tag: { name: String, books: [Array('book'), 'tags'] },
  };
  const book = [1, 2, 3, 4].map((id) => ({
    id,
    title: `b${id}`,
    pageCount: id * 100,
    author: id < 4 ? 1 : null,
    tags: [1],
  }));
  const records = {
    author: [
      { id: 1, fullName: 'One', bornAt: new Date(0) },
      { id: 2, fullName: 'Two' },
    ],
    tag: [
      { id: 1, name: 'old' },
      { id: 2, name: 'new' },
    ],
    book,
  };
  const server = untilTestEnds(await startFortune(types, records));
  const stored = async (type, id) => (await server.store.find(type, id)).payload.records[0];
  return { stored, ...(await connect({ url: server.url, ...options })) };
}

describe('JSON:API on Fortune', () => {
  it('is detected, with attributes and relationships from its rows', async () => {
    const { schema } = await setUp();
    assert.deepEqual(typesOf(schema.authors), {
      id: 'string',
      'full-name': 'string',
      'born-at': 'datetime',
      books: 'collection',
    });
    assert.deepEqual(schema.authors.properties.books.foreignKey, schema.books.properties.author.foreignKey);
    assert.equal(schema.books.properties.tags.entity, 'tags');
  });

  it('filters, sorts, counts and includes in one request', async () => {
    const { store, sent } = await setUp();
    const { rows, total } = await store.query('books', {
      select: ['author.full-name', 'tags.name'],
      filter: {
        and: [
          { path: 'page-count', op: 'ge', value: 200 },
          { path: 'authorId', op: 'eq', value: '1' },
        ],
      },
      sort: [{ path: 'title', direction: 'desc' }],
      limit: 1,
      count: true,
    });
    assert.deepEqual(rows, [{ id: '3', author: { id: '1', 'full-name': 'One' }, tags: [{ id: '1', name: 'old' }] }]);
    assert.deepEqual([total, sent.length], [2, 1]);
  });

  it('reads a record back after the 204 that answers its PATCH', async () => {
    const { store, stored } = await setUp();
    const { row } = await write(store, 'update', 'books', {
      key: { id: '1' },
      values: { 'page-count': 7, authorId: '2' },
    });
    assert.deepEqual(row, { id: '1', title: 'b1', 'page-count': 7, authorId: '2' });
    assert.deepEqual((await stored('author', 2)).books, [1]);
  });

  it('links, unlinks and creates inside a many-to-many relationship', async () => {
    const { store, stored } = await setUp();
    const at = { entity: 'books', record: { id: '1' }, path: 'tags' };
    const results = await store.write([
      { action: 'link', ...at, target: { id: '2' } },
      { action: 'unlink', ...at, target: { id: '1' } },
      { action: 'create', entity: 'tags', values: { name: 'newest' }, parent: at },
    ]);
    assert.deepEqual((await stored('book', 1)).tags, [2, results[2].row.id]);
  });
});
