import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { registerTexts } from '../../src/entries/core.js';
import { exportRows, previewImport } from '../../src/entries/exchange.js';
import { BOSS, office, READER, WRITER } from './people.js';

const bosses = { roles: ['bosses'] };
const mine = { path: 'ownerId', op: 'eq', value: { user: 'record.id' } };
const userRecord = { entity: 'People', filter: { path: 'email', op: 'eq', value: { user: 'claims.email' } } };
const ids = async (store, query) => (await store.query('Tasks', query)).rows.map((row) => row.id);
const texts = (record) => record.messages().map(({ text }) => text);

describe('permissions on entities', () => {
  const permissions = {
    entities: {
      '*': {
        read: 'signed-in',
        write: { roles: ['writers'], message: { en: 'Writers only.', de: 'Nur Schreibende.' } },
      },
      People: { read: bosses },
      Tasks: { delete: false },
    },
  };

  it('ask anonymous to sign in, and tell a user no, without a request', async () => {
    const { store, auth, asked } = office(null, permissions);
    await assert.rejects(store.query('Tasks'), { kind: 'unauthorized' });
    auth.become(READER);
    await assert.rejects(store.query('People'), { kind: 'forbidden', message: 'You may not see this.' });
    assert.deepEqual(asked, []);
  });

  it('fall back from an operation to write, and from an entity to *', async () => {
    const { store, auth } = office(READER, permissions);
    await store.describe();
    const allowed = () => ['read', 'create', 'update', 'delete'].filter((operation) => store.can(operation, 'Tasks'));
    assert.deepEqual(allowed(), ['read']);
    auth.become(WRITER);
    assert.deepEqual(allowed(), ['read', 'create', 'update']);
    assert.deepEqual((await store.delete('Tasks', 1)).messages[0].text, 'You may not delete this.');
  });

  it("give the denial in the record's language", async () => {
    const { store } = office(READER, permissions);
    const task = await store.open('Tasks', 1, { locale: 'de-AT' });
    assert.equal(await task.set('title', 'x'), false);
    assert.deepEqual(texts(task), ['Nur Schreibende.']);
    registerTexts('eo', { auth: { mayNotRead: 'Ne.' } });
    await assert.rejects(store.query('People', {}, { locale: 'eo' }), { message: 'Ne.' });
  });

  it('do not follow a relation into an entity that may not be read', async () => {
    const { store } = office(READER, permissions);
    assert.deepEqual(await store.get('Tasks', 1, { select: ['ownerId', 'owner.name'] }), { id: 1, ownerId: 1 });
  });

  it('announce a reset when the user or the roles change, and only then', () => {
    const { store, auth } = office(READER, permissions);
    const events = [];
    store.subscribe(({ type }) => events.push(type));
    auth.become({ ...READER, claims: {} });
    assert.deepEqual(events, []);
    auth.become({ ...READER, roles: ['writers'] });
    auth.become(null);
    assert.deepEqual(events, ['reset', 'reset']);
  });

  it('keep a record editable while the login has run out, but read nothing more', async () => {
    const { store, auth } = office(WRITER, permissions);
    const task = await store.open('Tasks', 1);
    auth.become(null, true);
    assert.equal(await task.set('title', 'Typed late'), true);
    await assert.rejects(store.query('Tasks'), { kind: 'unauthorized' });
    auth.become(WRITER);
    assert.equal((await task.save()).ok, true);
    auth.become(null);
    assert.equal(task.isReadOnly('title'), true);
  });

  it('lock state transitions and imports', async () => {
    const { store, auth } = office(WRITER, permissions);
    store.rules('Tasks').stateMachine('status', { start: 'open', transitions: [{ from: 'open', to: 'done' }] });
    const task = await store.open('Tasks', 1);
    assert.deepEqual(
      task.transitions('status').map(({ value }) => value),
      ['done'],
    );
    auth.become(READER);
    assert.deepEqual(task.transitions('status'), []);
    const { problems } = await previewImport(store, 'Tasks', new Blob(['title\nNew\n']), { locale: 'en' });
    assert.equal(problems.length, 1);
  });
});

describe('permissions on properties', () => {
  const secret = { read: { ...bosses, message: 'Bosses only.' } };
  const permissions = {
    entities: { People: { properties: { salary: secret, phone: secret, email: { update: bosses } } } },
  };

  it('keep a protected property out of selections, sorts, searches, totals and exports', async () => {
    const { store, asked } = office(WRITER, permissions);
    assert.deepEqual((await store.query('People')).rows[0], { id: 1, name: 'Ann', email: 'ann@example.com' });
    assert.deepEqual(
      await ids(store, { select: ['owner', 'owner.salary'], sort: [{ path: 'owner.salary' }] }),
      [1, 2, 3, 4],
    );
    assert.equal(await store.count('People', { search: '555' }), 0);
    assert.equal(await store.count('People', { search: 'Ann', searchIn: ['phone', 'name'] }), 1);
    const aggregates = [
      { path: 'salary', op: 'sum' },
      { path: 'id', op: 'max' },
    ];
    assert.deepEqual((await store.groups('People', { aggregates }))[0].aggregates, [null, 2]);
    assert.doesNotMatch(await (await exportRows(store, 'People', {}, { format: 'csv' })).text(), /555|salary/i);
    assert.doesNotMatch(JSON.stringify(asked), /salary|phone/);
  });

  it('refuse to filter or group by one, however deep it is named', async () => {
    const { store, asked } = office(WRITER, permissions);
    const rich = { path: 'owner.salary', op: 'gt', value: 15 };
    const refused = { kind: 'forbidden', message: 'Bosses only.' };
    await assert.rejects(store.query('Tasks', { filter: { not: { or: [rich] } } }), refused);
    await assert.rejects(store.query('People', { filter: { path: 'tasks', op: 'any', filter: rich } }), refused);
    await assert.rejects(store.distinct('Tasks', 'owner.phone'), refused);
    assert.deepEqual(asked, []);
  });

  it('never write one back, nor pass it on from the answer to a save', async () => {
    const { store, auth } = office(WRITER, permissions);
    const events = [];
    store.subscribe((event) => events.push(event));
    const person = await store.open('People', 1);
    assert.equal(person.isProtected('salary'), true);
    assert.deepEqual([await person.set('salary', 1), await person.set('email', 'a@b.c')], [false, false]);
    await person.set('name', 'Anna');
    assert.equal((await person.save()).ok, true);
    assert.deepEqual(events[0].row, { id: 1, name: 'Anna', email: 'ann@example.com' });
    auth.become(BOSS);
    assert.deepEqual(
      (await store.query('People')).rows.map(({ salary }) => salary),
      ['20', '10'],
    );
  });

  it('treat a reference and its foreign key as one', async () => {
    for (const name of ['owner', 'ownerId']) {
      const { store } = office(READER, { entities: { Tasks: { properties: { [name]: secret } } } });
      assert.deepEqual(await store.get('Tasks', 1, { select: ['ownerId', 'owner.name'] }), { id: 1 });
    }
  });
});

describe('permissions on rows', () => {
  const readsOwn = { userRecord, entities: { Tasks: { read: [bosses, { rows: mine }] } } };

  it("narrow every kind of read to the user's own, through their record", async () => {
    const { store, auth } = office(WRITER, readsOwn);
    assert.deepEqual(await ids(store), [2, 3]);
    assert.equal(store.userRecord.name, 'Bob');
    assert.equal(await store.count('Tasks', { filter: { path: 'status', op: 'eq', value: 'open' } }), 1);
    assert.equal(await store.get('Tasks', 1), null);
    await assert.rejects(store.open('Tasks', 1), { kind: 'not-found' });
    assert.deepEqual(await store.distinct('Tasks', 'title'), ['Pack', 'Ship']);
    auth.become(READER);
    assert.equal(store.userRecord, null);
    assert.deepEqual(await ids(store), [1]);
    auth.become(BOSS);
    assert.deepEqual(await ids(store), [1, 2, 3, 4]);
  });

  it('hold for related rows, and for any and all', async () => {
    const { store } = office(READER, readsOwn);
    const { rows } = await store.query('People', { select: ['tasks.title'], sort: [{ path: 'id' }] });
    assert.deepEqual(rows, [
      { id: 1, tasks: [{ id: 1, title: 'Call' }] },
      { id: 2, tasks: [] },
    ]);
    assert.equal(await store.count('People', { filter: { path: 'tasks', op: 'any' } }), 1);
    const allOpen = { path: 'tasks', op: 'all', filter: { path: 'status', op: 'eq', value: 'open' } };
    assert.equal(await store.count('People', { filter: allOpen }), 2);
  });

  it('let no row in on a value that the user lacks', async () => {
    const teams = { path: 'team', op: 'in', value: { user: 'claims.teams' } };
    assert.deepEqual(await ids(office(READER, { entities: { Tasks: { read: { rows: teams } } } }).store), [1, 3]);
    for (const rows of [mine, { not: mine }, teams, { not: teams }]) {
      const { store } = office(BOSS, { userRecord, entities: { Tasks: { read: { rows } } } });
      await assert.rejects(ids(store), { kind: 'forbidden' });
    }
  });

  it('decide for each row what may be changed, whichever columns were asked for', async () => {
    const open = { path: 'status', op: 'ne', value: 'done' };
    const rules = { write: { rows: mine, message: 'Not yours.' }, properties: { team: { update: { rows: open } } } };
    const { store } = office(WRITER, { userRecord, entities: { Tasks: rules } });
    const { rows } = await store.query('Tasks', { select: ['title'] });
    const allowed = (path) => rows.filter((row) => store.can('update', 'Tasks', { row, path })).map(({ id }) => id);
    assert.deepEqual([allowed(), allowed('team')], [[2, 3], [2]]);
    const foreign = await store.open('Tasks', 1, { select: ['title'] });
    assert.equal(await foreign.set('title', 'Mine now'), false);
    assert.deepEqual(texts(foreign), ['Not yours.']);
    assert.equal((await store.delete('Tasks', 1)).ok, false);
    assert.equal((await store.delete('Tasks', 2)).ok, true);
  });

  it('judge a new record when it is saved', async () => {
    const { store } = office(WRITER, {
      userRecord,
      entities: { Tasks: { create: { rows: mine, message: 'Not yours.' } } },
    });
    const task = await store.create('Tasks', { title: 'New', ownerId: 1 });
    assert.equal((await task.save()).ok, false);
    assert.match(texts(task)[0], /Not yours/);
    await task.set('ownerId', 2);
    assert.equal((await task.save()).ok, true);
  });

  it('judge a row as a query does, for every operator', async () => {
    const tests = {
      eq: 'Pack',
      ne: 'Pack',
      lt: 'Pack',
      le: 'Pack',
      gt: 'Pack',
      ge: 'Pack',
      in: ['Call', 'Ship'],
      between: ['Pack', 'Plan'],
      contains: 'A',
      startsWith: 'p',
      endsWith: 'H',
      isEmpty: undefined,
    };
    for (const [op, value] of Object.entries(tests)) {
      for (const path of ['title', 'team']) {
        const filter = { path, op, value };
        const { store } = office(WRITER, { entities: { Tasks: { update: { rows: filter } } } });
        const allowed = (await store.query('Tasks')).rows.filter((row) => store.can('update', 'Tasks', { row }));
        assert.deepEqual(
          allowed.map(({ id }) => id),
          await ids(store, { filter }),
          `${path} ${op}`,
        );
      }
    }
  });
});

describe('mistaken permissions', () => {
  const mistakes = [
    [{ Tasks: {} }, /top level has no "Tasks"/],
    [{ entities: { Task: {} } }, /no "Task".*Tasks/],
    [{ entities: { Tasks: { raed: false } } }, /no "raed".*read/],
    [{ entities: { Tasks: { read: { role: ['a'] } } } }, /no "role".*roles/],
    [{ entities: { Tasks: { read: ['writers'] } } }, /grants such as/],
    [{ entities: { Tasks: { read: { roles: 'writers' } } } }, /as an array/],
    [{ entities: { Tasks: { properties: { titel: {} } } } }, /no "titel".*title/],
    [{ entities: { Tasks: { properties: { id: { read: false } } } } }, /identifies the record/],
    [{ entities: { Tasks: { read: { rows: mine } } } }, /needs a userRecord/],
    [{ entities: { Tasks: { update: { rows: { path: 'owner.name', op: 'isEmpty' } } } } }, /own values/],
  ];
  for (const [permissions, message] of mistakes) {
    it(`stop the store: ${message.source}`, () =>
      assert.rejects(office(BOSS, permissions).store.query('People'), { kind: 'validation', message }));
  }
});
