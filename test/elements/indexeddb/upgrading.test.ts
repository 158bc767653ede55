import { expect } from 'chai';
import { errorOf, inspect, newName, rowsOf, seeding, settled, tab } from './support.js';

const id = { type: 'integer', generated: true };
const text = { type: 'string' };
const People = { key: ['id'], properties: { id, name: text, age: text } };
const Tasks = { key: ['id'], properties: { id, title: text } };
const people = [
  { id: 1, name: 'Ada', age: '36' },
  { id: 2, name: 'Bo', age: 'unknown' },
];
const withProperties = (more) => ({ People: { ...People, properties: { ...People.properties, ...more } } });
const anotherTask = () => fetch(location.href).then((reply) => reply.text());

describe('upgrading IndexedDB', () => {
  let name, old;
  beforeEach(async () => {
    name = newName();
    old = tab(name, { People }, seeding({ People: people }));
    await old.describe();
  });

  async function expectUnchanged() {
    expect(await inspect(name)).to.deep.equal({ version: 1, stores: ['gridwright', 'rows:People'] });
    expect(await rowsOf(old, 'People')).to.deep.equal(people);
  }

  it('is not needed for labels, or for properties in another order', async () => {
    await tab(name, {
      People: { key: ['id'], properties: { age: { ...text, label: 'Years' }, name: text, id } },
    }).describe();
    await expectUnchanged();
  });

  it('moves rows from a removed entity to a new one, across awaits of other things', async () => {
    const calls = [];
    const store = tab(
      name,
      { Tasks },
      {
        async entityAdded(entity, upgrade) {
          await anotherTask();
          const rows = await upgrade.rows('People');
          await anotherTask();
          const added = await upgrade.add(
            entity,
            rows.map((row) => ({ title: `Call ${row.name}` })),
          );
          calls.push([entity, upgrade.previous, added.map((row) => row.id)]);
        },
        async entityDeleted(entity, upgrade) {
          calls.push([entity, (await upgrade.rows(entity)).length]);
          await anotherTask();
          return 'drop';
        },
      },
    );
    expect((await rowsOf(store, 'Tasks')).map((row) => row.title)).to.deep.equal(['Call Ada', 'Call Bo']);
    expect(calls).to.deep.equal([
      ['Tasks', ['People'], [1, 2]],
      ['People', 2],
    ]);
    expect((await inspect(name)).stores).to.deep.equal(['gridwright', 'rows:Tasks']);
  });

  it('keeps a table with rows that no handler gives up, drops an empty one, and brings the rows back', async () => {
    const store = tab(name, { Tasks }, { entityDeleted: async () => {} });
    await store.describe();
    expect(store.warnings.join()).to.contain('People is no longer in the schema');
    const back = tab(name, { People }, { entityAdded: () => expect.fail('The table was there.') });
    expect(await rowsOf(back, 'People')).to.deep.equal(people);
    expect((await inspect(name)).stores).to.deep.equal(['gridwright', 'rows:People']);
  });

  it('undoes everything when a handler fails late', async () => {
    const handlers = {
      ...seeding({ Tasks: [{ title: 'x' }] }),
      async entityDeleted() {
        await anotherTask();
        throw new Error('Not today.');
      },
    };
    const error = await errorOf(tab(name, { Tasks }, handlers).describe());
    expect(error.message).to.match(/could not be upgraded and is as it was\. Not today\./);
    await expectUnchanged();
  });

  it('undoes everything when a write that nobody awaited fails', async () => {
    const entityAdded = (entity, upgrade) => void upgrade.add(entity, [{ id: 1 }, { id: 1 }]);
    const error = await errorOf(tab(name, { People, Tasks }, { entityAdded }).describe());
    expect(error.message).to.contain('Tasks 1: id 1 is already in use.');
    await expectUnchanged();
  });

  it('fills a new property with its default, and keeps the values of a removed one', async () => {
    const schema = { People: { key: ['id'], properties: { id, name: text, level: { type: 'integer', default: 3 } } } };
    expect(await tab(name, schema).get('People', 1)).to.deep.equal({ id: 1, name: 'Ada', level: 3 });
    expect(await rowsOf(tab(name, { People }), 'People')).to.deep.equal(people);
  });

  it('names the row that does not fit a new type, and takes migrateRow’s word for it', async () => {
    const schema = withProperties({ age: { type: 'integer' } });
    expect((await errorOf(tab(name, schema).describe())).message).to.contain('People 2: age takes a whole number');
    await expectUnchanged();
    const migrateRow = (_, row) => ({ ...row, age: /^\d+$/.test(row.age) ? row.age : null });
    expect((await rowsOf(tab(name, schema, { migrateRow }), 'People')).map((row) => row.age)).to.deep.equal([36, null]);
  });

  it('adds a unique index only if the rows allow it', async () => {
    const schema = withProperties({ name: { ...text, unique: true } });
    const migrateRow = (_, row) => ({ ...row, name: 'Same' });
    expect((await errorOf(tab(name, schema, { migrateRow }).describe())).message).to.contain('Same is already in use');
    await expectUnchanged();
    const [result] = await tab(name, schema).write([{ action: 'create', entity: 'People', values: { name: 'Bo' } }]);
    expect(result.error.issues[0].path).to.equal('name');
  });

  it('changes a key', async () => {
    expect(await tab(name, { People: { ...People, key: ['name'] } }).get('People', 'Bo')).to.include({ id: 2 });
  });

  it('runs once when two tabs start together', async () => {
    const tabs = [1, 2, 3].map(() => tab(name, { People, Tasks }, seeding({ Tasks: [{ title: 'only' }] })));
    expect(await Promise.all(tabs.map((store) => store.count('Tasks')))).to.deep.equal([1, 1, 1]);
  });

  it('makes a tab with the old schema step aside, and tells it to reload', async () => {
    await tab(name, { People, Tasks }).describe();
    expect((await errorOf(old.query('People'))).message).to.contain('Reload this page');
    const [result] = await old.write([{ action: 'create', entity: 'People', values: {} }]);
    expect(result.status).to.equal('failed');
    expect((await inspect(name)).version).to.equal(2);
  });

  it('gives up on a tab that will not let go, and succeeds once it has', async () => {
    const stubborn = await settled(indexedDB.open(name));
    const options = { name, schema: { People, Tasks }, timeout: 300, ...seeding({ Tasks: [{ title: 'only' }] }) };
    const error = await errorOf(tab(name, options.schema, options).describe());
    expect(error).to.include({ kind: 'timeout' });
    expect(error.message).to.contain('Another tab is holding');
    stubborn.close();
    await expectUnchanged();
    expect(await tab(name, options.schema, { ...options, timeout: undefined }).count('Tasks')).to.equal(1);
  });

  it('leaves alone a later format, and a database of other code', async () => {
    const database = await settled(indexedDB.open(name));
    const meta = database.transaction('gridwright', 'readwrite').objectStore('gridwright');
    const layout = await settled(meta.get('layout'));
    expect(layout.format).to.equal(1);
    await settled(meta.put({ ...layout, format: 2 }, 'layout'));
    database.close();
    expect((await errorOf(tab(name, { Tasks }).describe())).message).to.contain('It has format 2');

    const foreign = newName();
    const request = indexedDB.open(foreign);
    request.onupgradeneeded = () => request.result.createObjectStore('theirs');
    (await settled(request)).close();
    expect((await errorOf(tab(foreign, { Tasks }).describe())).message).to.contain('belongs to other code');
    expect(await inspect(foreign)).to.deep.equal({ version: 1, stores: ['theirs'] });
  });
});
