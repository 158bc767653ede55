import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installPackage } from '../../scripts/install-package.js';
import { startProcess } from './start-process.js';

const folder = fileURLToPath(new URL('.', import.meta.url));

/**
 * Starts PostGraphile at `${url}/graphql` and Platformatic at `${url}/rest` and `${url}/platformatic/graphql`.
 *
 * @param {object} [options]
 * @param {string} [options.data] A folder of Northwind JSON files. By default the rows are generated.
 * @param {number} [options.port] By default a free one.
 * @param {boolean} [options.contract] Adds the contract suite's tables, and ignores `DATABASE_URL`.
 * @param {string | null} [options.databaseUrl] By default `DATABASE_URL`. Without one, PostgreSQL is embedded.
 * @param {string} [options.databaseSchema] The schema to serve there: `DATABASE_SCHEMA`, or `northwind`.
 * @param {string} [options.issuer] The identity provider's address. With the embedded database, it adds the protected
 * routes `${url}/secure/rest` and `${url}/secure/graphql`.
 * @returns {Promise<{ url: string, stop(): Promise<void> }>}
 */
export async function startBackEnds({
  data,
  port = 0,
  contract = false,
  databaseUrl = contract ? null : process.env.DATABASE_URL,
  databaseSchema = process.env.DATABASE_SCHEMA,
  issuer,
} = {}) {
  installPackage(folder);
  if (issuer) installPackage(join(folder, 'login'));
  const options = { data: data && resolve(data), port: Number(port), contract, databaseSchema, issuer };
  return startProcess('The back ends', join(folder, 'main.js'), JSON.stringify(options), {
    // Not an argument, since other users can list those and this may hold a password.
    DATABASE_URL: databaseUrl ?? '',
    // Platformatic reads timestamps without an offset in the process's zone.
    TZ: 'UTC',
    GRAPHILE_ENV: 'production',
    ...(!databaseUrl && { DATAPLAN_PG_PREPARED_STATEMENT_CACHE_SIZE: '0' }),
  });
}
