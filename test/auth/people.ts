import { createStore, memory } from '../../src/entries/core.js';

export const READER = { id: 'ann', roles: [], claims: { email: 'ann@example.com', teams: ['north'] } };
export const WRITER = { id: 'bob', roles: ['writers'], claims: { email: 'bob@example.com' } };
export const BOSS = { id: 'cy', roles: ['bosses'], claims: {} };

/** A login that the test steers. */
export function steered(user) {
  const listeners = new Set();
  return {
    user,
    expired: false,
    headers: () => ({}),
    signIn: async () => {},
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    become(next, expired = false) {
      Object.assign(this, { user: next, expired });
      for (const listener of [...listeners]) listener();
    },
  };
}

const schema = {
  People: {
    key: ['id'],
    title: ['name'],
    sort: [{ path: 'salary', direction: 'desc' }],
    properties: {
      id: { type: 'integer' },
      name: { type: 'string' },
      email: { type: 'string' },
      phone: { type: 'string' },
      salary: { type: 'decimal' },
      tasks: { type: 'collection', entity: 'Tasks', foreignKey: ['ownerId'] },
    },
  },
  Tasks: {
    key: ['id'],
    properties: {
      id: { type: 'integer', generated: true },
      title: { type: 'string' },
      team: { type: 'string' },
      status: { type: 'enum', options: [{ value: 'open' }, { value: 'done' }] },
      ownerId: { type: 'integer' },
      owner: { type: 'reference', entity: 'People', foreignKey: ['ownerId'] },
    },
  },
};

/** People and their tasks, with every request that reaches the adapter in `asked`. */
export function office(user, permissions) {
  const adapter = memory({
    People: [
      { id: 1, name: 'Ann', email: 'ann@example.com', phone: '555 one', salary: '10' },
      { id: 2, name: 'Bob', email: 'bob@example.com', phone: '555 two', salary: '20' },
    ],
    Tasks: [
      { id: 1, title: 'Call', team: 'north', status: 'open', ownerId: 1 },
      { id: 2, title: 'Pack', team: 'south', status: 'open', ownerId: 2 },
      { id: 3, title: 'Ship', team: 'north', status: 'done', ownerId: 2 },
      { id: 4, title: 'Plan', team: null, status: 'open', ownerId: null },
    ],
  });
  const asked = [];
  const watched = {
    describe: (context) => adapter.describe(context),
    capabilities: (...all) => adapter.capabilities(...all),
    query: (entity, query, context) => (asked.push([entity, query]), adapter.query(entity, query, context)),
    groups: (entity, query, context) => (asked.push([entity, query]), adapter.groups(entity, query, context)),
    save: (changes, context) => (asked.push(changes), adapter.save(changes, context)),
  };
  const auth = steered(user);
  return { auth, asked, store: createStore({ adapter: watched, schema, auth, permissions }) };
}
