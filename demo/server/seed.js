import { readFileSync } from 'node:fs';
import { loadNorthwind } from '../data/load.js';

/** Parents before their children. */
const NORTHWIND_TABLES = [
  'Categories',
  'Customers',
  'Employees',
  'Shippers',
  'Suppliers',
  'Products',
  'Orders',
  'OrderDetails',
  'Region',
  'Territories',
  'EmployeeTerritories',
];

const snakeCase = (name) => name.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase();

async function fill(client, name, rows) {
  const table = name === 'Region' ? 'regions' : snakeCase(name);
  const renamed = rows.map((row) => Object.fromEntries(Object.entries(row).map(([k, v]) => [snakeCase(k), v])));
  try {
    await client.query(`insert into ${table} select * from json_populate_recordset(null::${table}, $1)`, [
      JSON.stringify(renamed),
    ]);
  } catch (cause) {
    throw new Error(`The rows of ${name} do not fit their table: ${cause.message}. ${cause.detail ?? ''}`, { cause });
  }
  const identities = await client.query(
    `select attname from pg_attribute where attrelid = $1::regclass and attidentity <> ''`,
    [table],
  );
  for (const { attname } of identities.rows) {
    await client.query(`select setval(pg_get_serial_sequence($1, $2), max(${attname})) from ${table}`, [
      table,
      attname,
    ]);
  }
}

async function createTables(client, file, tables) {
  await client.query(readFileSync(new URL(file, import.meta.url), 'utf8'));
  for (const [name, rows] of tables) await fill(client, name, rows);
}

/** Creates and fills the tables in one transaction. A schema that holds any table or view is left exactly as it is. */
export async function seed(pool, schema, { data, contract }) {
  const client = await pool.connect();
  try {
    const found = await client.query(
      'select 1 from pg_class join pg_namespace n on n.oid = relnamespace where nspname = $1 limit 1',
      [schema],
    );
    if (found.rows.length) return;
    const rows = loadNorthwind(data);
    const name = client.escapeIdentifier(schema);
    await client.query(`begin; create schema if not exists ${name}; set local search_path to ${name}`);
    await createTables(
      client,
      'northwind.sql',
      NORTHWIND_TABLES.map((table) => [table, rows[table]]),
    );
    if (contract) {
      const { contractRows } = await import('../../src/testing/fixture.ts');
      await createTables(client, 'contract.sql', Object.entries(contractRows));
    }
    await client.query('commit');
  } catch (error) {
    await client.query('rollback');
    throw error;
  } finally {
    client.release();
  }
}
