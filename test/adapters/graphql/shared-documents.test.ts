import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { extendSchema, parse, printSchema } from 'graphql';
import { skipWithoutSharedData } from '../../support/needs.js';
import { sharedSchema, storeOn, sweep } from './validating-service.js';

const skip = skipWithoutSharedData();

/** Each entity as its key, and each property as its type or as where it leads. */
async function outline(store) {
  const describeProperty = ({ type, entity, foreignKey = [] }) => (entity ? `${type} ${entity}(${foreignKey})` : type);
  return Object.fromEntries(
    Object.entries(await store.describe()).map(([name, { key, properties }]) => [
      name,
      { key, ...Object.fromEntries(Object.entries(properties).map(([path, p]) => [path, describeProperty(p)])) },
    ]),
  );
}

async function failureOf(store, change) {
  const [{ status, error }] = await store.write([change]);
  return `${status} ${error?.kind}`;
}

describe('the Hasura dialect', { skip }, () => {
  const hasura = () => sharedSchema('graphql-hasura.introspection.json');
  const todo = { id: 1, title: 'a', is_public: true, is_completed: false, user_id: 'u', created_at: null };

  it('finds keys, types and relations', async () => {
    assert.deepEqual(await outline(storeOn(hasura()).store), {
      online_users: { key: ['id'], id: 'string', last_seen: 'datetime', user: 'reference users()' },
      users: { key: ['id'], id: 'string', name: 'string', todos: 'collection todos(user_id)' },
      todos: {
        key: ['id'],
        created_at: 'datetime',
        id: 'integer',
        is_completed: 'boolean',
        is_public: 'boolean',
        title: 'string',
        user_id: 'string',
        user: 'reference users(user_id)',
      },
    });
  });

  it('offers only what the role may do', async () => {
    const { store } = storeOn(hasura());
    const { properties } = (await store.describe()).todos;
    const { count, groups, create, update } = store.capabilities('users');
    assert.deepEqual({ count, groups, create, update }, { count: false, groups: false, create: false, update: true });
    assert.deepEqual(
      ['title', 'is_completed', 'is_public', 'created_at'].map((name) => properties[name].readOnly),
      [undefined, ['create'], ['edit'], true],
    );
  });

  it('generates only valid operations', async () => {
    const { queries, mutations } = await sweep(hasura());
    assert.ok(queries > 500, `${queries} queries`);
    assert.deepEqual(mutations, ['delete_todos', 'insert_todos', 'update_todos']);
  });

  it('takes text literally, keeps nulls in ne, and puts them first', async () => {
    const { variablesOf } = storeOn(hasura());
    const contains = await variablesOf('todos', { filter: { path: 'user.name', op: 'contains', value: '5%_\\' } });
    assert.deepEqual(contains.where, { user: { name: { _ilike: '%5\\%\\_\\\\%' } } });
    const ne = await variablesOf('todos', { filter: { path: 'title', op: 'ne', value: 'a' } });
    assert.deepEqual(ne.where, { _or: [{ title: { _neq: 'a' } }, { title: { _is_null: true } }] });
    const sorted = await variablesOf('online_users', { sort: [{ path: 'last_seen' }] });
    assert.deepEqual(sorted.order_by[0], { last_seen: 'asc_nulls_first' });
  });

  it("reads past a role's row limit, which no reply mentions", async () => {
    const { store, replies, sent } = storeOn(hasura());
    replies.push({ page: [{ id: 1 }, { id: 2 }] }, { page: [{ id: 3 }] });
    assert.equal((await store.query('todos', { select: [] })).rows.length, 3);
    assert.deepEqual(
      sent.map(({ variables }) => variables.offset),
      [undefined, 2, 3],
    );
  });

  it('checks a version in the filter of the update, and tells why no row matched', async () => {
    const { store, replies, sent, expectValid } = storeOn(hasura(), { given: { todos: { version: 'created_at' } } });
    const version = '2021-09-15T20:00:00Z';
    const change = { action: 'update', entity: 'todos', key: { id: 1 }, values: { title: 'b' }, version };
    const none = { update_todos: { affected_rows: 0, returning: [] } };
    replies.push(none, { record: { ...todo, created_at: '2022-01-01T00:00:00Z' } });
    assert.equal(await failureOf(store, change), 'failed conflict');
    assert.deepEqual(sent[0].variables, {
      where: { _and: [{ id: { _eq: 1 } }, { created_at: { _eq: version } }] },
      _set: { title: 'b' },
    });
    replies.push(none, { record: null });
    assert.equal(await failureOf(store, change), 'failed not-found');
    replies.push(none, { record: { ...todo, created_at: version } });
    assert.equal(await failureOf(store, change), 'failed forbidden');
    expectValid();
  });

  it('counts and groups where the role may aggregate', async () => {
    // The document is of a role that may not, so the fields are added here in the shape that Hasura gives them.
    const aggregates = parse(`
      extend type query_root { todos_aggregate(where: todos_bool_exp): todos_aggregate! }
      type todos_aggregate { aggregate: todos_aggregate_fields, nodes: [todos!]! }
      type todos_aggregate_fields { count: Int!, max: todos_max_fields }
      type todos_max_fields { id: Int }`);
    const { store, replies, sent, expectValid } = storeOn(extendSchema(hasura(), aggregates));
    replies.push({ counted: { aggregate: { count: 12 } } });
    assert.equal(await store.count('todos'), 12);

    const totals = (count, id) => ({ aggregate: { count, max: { id } } });
    replies.push({ page: [{ title: 'a' }, { title: 'b' }] }, { page: [] }, { g0: totals(5, 9), g1: totals(7, 12) });
    assert.deepEqual(await store.groups('todos', { groupBy: ['title'], aggregates: [{ path: 'id', op: 'max' }] }), [
      { values: ['a'], count: 5, aggregates: [9] },
      { values: ['b'], count: 7, aggregates: [12] },
    ]);
    assert.deepEqual(sent[1].variables.distinct_on, ['title']);
    assert.deepEqual(Object.values(sent[3].variables), [{ title: { _eq: 'a' } }, { title: { _eq: 'b' } }]);
    expectValid();
  });
});

describe('the pg_graphql dialect', { skip }, () => {
  const pgGraphql = () => sharedSchema('graphql-pg_graphql.graphql');
  const page = (nodes, endCursor = null) => ({
    edges: nodes.map((node) => ({ node })),
    pageInfo: { hasNextPage: endCursor !== null, endCursor },
  });

  it('finds keys, types and relations', async () => {
    const stamps = { createdAt: 'datetime', updatedAt: 'datetime' };
    assert.deepEqual(await outline(storeOn(pgGraphql()).store), {
      Account: { key: ['id'], id: 'integer', email: 'string', ...stamps, blogCollection: 'collection Blog(ownerId)' },
      Blog: {
        key: ['id'],
        id: 'integer',
        ownerId: 'integer',
        name: 'string',
        description: 'string',
        tags: 'list',
        ...stamps,
        owner: 'reference Account(ownerId)',
        blogPostCollection: 'collection BlogPost(blogId)',
      },
      BlogPost: {
        key: ['id'],
        id: 'uuid',
        blogId: 'integer',
        title: 'string',
        body: 'string',
        status: 'enum',
        ...stamps,
        blog: 'reference Blog(blogId)',
      },
    });
  });

  it('generates only valid operations', async () => {
    const { queries, mutations } = await sweep(pgGraphql());
    assert.ok(queries > 300, `${queries} queries`);
    assert.equal(new Set(mutations).size, 9);
  });

  it('counts only where totalCount is switched on, and follows no relation in a filter', async () => {
    const { store } = storeOn(pgGraphql());
    await store.describe();
    assert.deepEqual([store.capabilities('Account').count, store.capabilities('Blog').count], [true, false]);
    const filter = { path: 'owner.email', op: 'eq', value: 'a' };
    await assert.rejects(store.query('Blog', { filter }), { kind: 'unsupported' });
  });

  it('sends the name of an enum member, the first included', async () => {
    const { filter } = await storeOn(pgGraphql()).variablesOf('BlogPost', {
      filter: { path: 'status', op: 'eq', value: 'PENDING' },
    });
    assert.deepEqual(filter, { status: { eq: 'PENDING' } });
  });

  it('reads the whole of a collection that came cut off at the page cap', async () => {
    const { store, replies, sent, expectValid } = storeOn(pgGraphql());
    replies.push(
      { page: page([{ id: 7, blogCollection: page([{ id: 1 }], 'inner') }]) },
      { page: page([{ id: 1 }], 'first') },
      { page: page([{ id: 2 }]) },
    );
    const { rows } = await store.query('Account', { select: ['blogCollection.id'] });
    assert.deepEqual(rows, [{ id: 7, blogCollection: [{ id: 1 }, { id: 2 }] }]);
    assert.deepEqual([sent[2].variables.filter, sent[2].variables.after], [{ ownerId: { eq: 7 } }, 'first']);
    expectValid();
  });

  it('lets a delete touch one row at most', async () => {
    const { store, replies, sent } = storeOn(pgGraphql());
    replies.push({ deleteFromBlogCollection: { affectedCount: 1, records: [{ id: 3 }] } });
    const [{ status }] = await store.write([{ action: 'delete', entity: 'Blog', key: { id: 3 } }]);
    assert.deepEqual([status, sent[0].variables], ['saved', { filter: { id: { eq: 3 } }, atMost: 1 }]);
  });

  it('takes the global identifier as the key where no column looks like one, and reads JSON from its text', async () => {
    const pairs = parse(`
      extend type Query { pairCollection(first: Int, filter: PairFilter): PairConnection }
      input PairFilter { nodeId: IDFilter }
      type PairConnection { edges: [PairEdge!]!, pageInfo: PageInfo! }
      type PairEdge { node: Pair! }
      type Pair { nodeId: ID!, left: Int!, extra: JSON }`);
    const { store, replies, sent, expectValid } = storeOn(extendSchema(pgGraphql(), pairs));
    replies.push({ page: page([{ nodeId: 'abc', left: 1, extra: '{"a":[1]}' }]) });
    assert.deepEqual(await store.get('Pair', 'abc'), { nodeId: 'abc', left: 1, extra: { a: [1] } });
    assert.deepEqual(sent[0].variables.filter, { nodeId: { eq: 'abc' } });
    expectValid();
  });
});

describe('the PostGraphile dialect on version 4 without plugins', { skip }, () => {
  const version4 = () => sharedSchema('graphql-postgraphile.graphql');

  it('finds keys, types and relations, from SDL as from introspection', async () => {
    const found = await outline(storeOn(version4(), { options: { sdl: printSchema(version4()) } }).store);
    assert.deepEqual(found, await outline(storeOn(version4()).store));
    assert.deepEqual(
      Object.entries(found).map(([name, { key }]) => `${name}(${key})`),
      ['User(id)', 'OrganizationMembership(id)', 'Organization(id)', 'UserAuthentication(id)', 'UserEmail(id)'],
    );
    assert.equal(found.User.userAuthentications, 'collection UserAuthentication(userId)');
    assert.deepEqual(found.OrganizationMembership, {
      key: ['id'],
      createdAt: 'datetime',
      id: 'uuid',
      isBillingContact: 'boolean',
      isOwner: 'boolean',
      organizationId: 'uuid',
      userId: 'uuid',
      organization: 'reference Organization(organizationId)',
      user: 'reference User(userId)',
    });
  });

  it('generates only valid operations', async () => {
    assert.deepEqual((await sweep(version4())).mutations, [
      'createOrganization',
      'createUserEmail',
      'deleteOrganization',
      'deleteUserAuthentication',
      'deleteUserEmail',
      'updateOrganization',
      'updateUser',
    ]);
  });

  it('filters indexed columns by equality, and refuses the rest', async () => {
    const { store, variablesOf } = storeOn(version4());
    const bySlug = { path: 'slug', op: 'eq', value: 'a' };
    assert.deepEqual(await variablesOf('Organization', { filter: bySlug, sort: [{ path: 'slug' }], limit: 5 }), {
      condition: { slug: 'a' },
      orderBy: ['SLUG_ASC', 'ID_ASC'],
      first: 5,
    });
    for (const query of [
      { filter: { ...bySlug, op: 'contains' } },
      { filter: { ...bySlug, path: 'name' } },
      { filter: { and: [bySlug, { ...bySlug, value: 'b' }] } },
      { sort: [{ path: 'name' }] },
    ])
      await assert.rejects(store.query('Organization', query), { kind: 'unsupported' });
    await assert.rejects(store.query('User', {}), { kind: 'unsupported', message: /only by key/ });
  });

  it('does not take the sort by a column organizationId for one through the relation', async () => {
    const { OrganizationMembership } = await storeOn(version4()).store.describe();
    assert.equal(OrganizationMembership.properties.organization.sortable, false);
  });
});
