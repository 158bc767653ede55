import { execSync, fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installPackage } from '../../scripts/install-package.js';

const folder = fileURLToPath(new URL('.', import.meta.url));

/** The servers need a newer Node than the library does, so their package brings its own. */
function serverNode() {
  if (parseInt(process.versions.node) >= 24) return process.execPath;
  const binary = join(folder, 'node_modules', 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (!existsSync(binary)) {
    execSync('npm rebuild node --ignore-scripts=false --prefix .', { cwd: folder, stdio: ['ignore', 2, 2] });
  }
  return binary;
}

/**
 * Starts PostGraphile at `${url}/graphql` and Platformatic at `${url}/rest` and `${url}/platformatic/graphql`.
 *
 * @param {object} [options]
 * @param {string} [options.data] A folder of Northwind JSON files. By default the rows are generated.
 * @param {number} [options.port] By default a free one.
 * @param {boolean} [options.contract] Adds the contract suite's tables, and ignores `DATABASE_URL`.
 * @param {string | null} [options.databaseUrl] By default `DATABASE_URL`. Without one, PostgreSQL is embedded.
 * @param {string} [options.databaseSchema] The schema to serve there: `DATABASE_SCHEMA`, or `northwind`.
 * @returns {Promise<{ url: string, stop(): Promise<void> }>}
 */
export async function startBackEnds({
  data,
  port = 0,
  contract = false,
  databaseUrl = contract ? null : process.env.DATABASE_URL,
  databaseSchema = process.env.DATABASE_SCHEMA,
} = {}) {
  installPackage(folder);
  const options = { data: data && resolve(data), port: Number(port), contract, databaseSchema };
  const child = fork(join(folder, 'main.js'), [JSON.stringify(options)], {
    execPath: serverNode(),
    execArgv: [],
    stdio: ['ignore', 2, 2, 'ipc'],
    env: {
      ...process.env,
      // Not an argument, since other users can list those and this may hold a password.
      DATABASE_URL: databaseUrl ?? '',
      NODE_OPTIONS: '',
      // Platformatic reads timestamps without an offset in the process's zone.
      TZ: 'UTC',
      GRAPHILE_ENV: 'production',
      ...(!databaseUrl && { DATAPLAN_PG_PREPARED_STATEMENT_CACHE_SIZE: '0' }),
    },
  });
  const ended = new Promise((done) => child.once('close', done));
  async function stop() {
    child.kill();
    await ended;
  }
  const { url, error } = await new Promise((done, fail) => {
    child.once('message', done).once('error', fail);
    void ended.then((code) => done({ error: `The back ends stopped while starting (exit code ${code}).` }));
  });
  if (url) return { url, stop };
  await stop();
  throw new Error(error);
}
