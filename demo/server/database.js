import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import pg from 'pg';
import { seed } from './seed.js';

async function startEmbedded() {
  const [url] = await once(new Worker(new URL('embedded.js', import.meta.url)), 'message');
  return url;
}

/** Connects to the given PostgreSQL or starts the embedded one, and makes sure that it has tables. */
export async function openDatabase({ databaseSchema, data, contract }) {
  const databaseUrl = process.env.DATABASE_URL;
  const embedded = !databaseUrl;
  const url = databaseUrl || (await startEmbedded());
  const schema = embedded ? 'public' : databaseSchema || 'northwind';
  // Platformatic prefixes its entities with a schema that it is told of, so it has to find this one as the current one.
  if (!embedded) process.env.PGOPTIONS = `-c search_path=${pg.escapeIdentifier(schema).replaceAll(' ', '\\ ')},public`;
  const poolSize = embedded ? 1 : 10;
  const pool = new pg.Pool({ connectionString: url, max: poolSize, idleTimeoutMillis: 0 });
  pool.on('error', (error) => console.error(`A database connection was lost: ${error.message}`));
  await pool.query('select').catch((cause) => {
    throw new Error(`The database at DATABASE_URL cannot be reached: ${cause.message || cause.code}`, { cause });
  });
  await seed(pool, schema, { data, contract });
  return { url, schema, embedded, pool, poolSize };
}
