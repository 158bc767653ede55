import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { after, before, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { seed } from '../../demo/server/seed.js';
import { installPackage } from '../../scripts/install-package.js';

describe('seeding a database that is already in use', () => {
  let db, pool;
  const count = async (table) => (await db.query(`select count(*)::int from ${table}`)).rows[0].count;

  before(async () => {
    const folder = new URL('../../demo/server/', import.meta.url);
    installPackage(fileURLToPath(folder));
    const require = createRequire(folder);
    db = await require('@electric-sql/pglite').PGlite.create();
    const query = async (text, values) => (values ? db.query(text, values) : (await db.exec(text)).at(-1));
    pool = { connect: async () => ({ query, escapeIdentifier: require('pg').escapeIdentifier, release() {} }) };
    await db.exec('create table orders (mine int); insert into orders values (1)');
  });
  after(() => db?.close());

  it('leaves a schema that has tables as it is', async () => {
    await seed(pool, 'public', {});
    assert.deepEqual((await db.query('select * from orders')).rows, [{ mine: 1 }]);
    await assert.rejects(count('customers'), /does not exist/);
  });

  it('fills a schema of its own once, and keeps later edits', async () => {
    await seed(pool, 'northwind', {});
    await db.exec('delete from northwind.orders where order_id = 10248');
    await seed(pool, 'northwind', {});
    assert.deepEqual([await count('northwind.orders'), await count('public.orders')], [829, 1]);
  });
});
