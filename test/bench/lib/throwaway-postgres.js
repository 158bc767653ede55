import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { freePort } from '../../../scripts/free-port.js';
import { findOnPath } from '../../support/find-chromium.js';

const DEBIAN = '/usr/lib/postgresql';

function binaries() {
  const newest = existsSync(DEBIAN) && readdirSync(DEBIAN).sort((a, b) => b - a)[0];
  const initdb = [newest && join(DEBIAN, newest, 'bin/initdb'), findOnPath(['initdb'])].find(
    (file) => file && existsSync(file),
  );
  if (!initdb) throw new Error('No PostgreSQL server was found. On Debian, install the package postgresql.');
  return dirname(initdb);
}

/** PostgreSQL refuses to run as root, so root runs it as the account that its package makes for it. */
function account() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

function ready(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.stderr.on('data', (text) => (log += text).includes('ready to accept connections') && resolve());
    server.once('error', reject).once('exit', () => reject(new Error(`PostgreSQL did not start: ${log}`)));
  });
}

/** A new, empty server on loopback, whose files are deleted when it stops. */
export async function startPostgres() {
  const [bin, owner, port, password] = [binaries(), account(), await freePort(), randomUUID()];
  const folder = mkdtempSync(join(tmpdir(), 'gridwright-postgres-'));
  const as = { ...owner, cwd: folder };
  let server;
  function discard() {
    server?.kill('SIGQUIT');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  process.once('exit', discard);
  if (owner.uid) chownSync(folder, owner.uid, owner.gid);
  writeFileSync(join(folder, 'password'), password);
  const setup = '-D data -U bench --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync';
  execFileSync(join(bin, 'initdb'), setup.split(' '), { ...as, stdio: ['ignore', 'ignore', 2] });
  const settings = [
    ...['listen_addresses=127.0.0.1', `port=${port}`, 'unix_socket_directories='],
    ...['shared_buffers=512MB', 'maintenance_work_mem=256MB', 'fsync=off', 'wal_level=minimal', 'max_wal_senders=0'],
  ].flatMap((setting) => ['-c', setting]);
  server = spawn(join(bin, 'postgres'), ['-D', 'data', ...settings], { ...as, stdio: ['ignore', 'ignore', 'pipe'] });
  await ready(server);

  const url = `postgres://bench:${password}@127.0.0.1:${port}/postgres`;
  return {
    url,
    /** Runs SQL and gives the lines of its output. */
    sql: (input) =>
      execFileSync(join(bin, 'psql'), ['-XqAt', '-v', 'ON_ERROR_STOP=1', url], { input, encoding: 'utf8' })
        .trim()
        .split('\n'),
    async stop() {
      if (server.kill('SIGQUIT')) await once(server, 'exit');
      process.off('exit', discard);
      discard();
    },
  };
}
