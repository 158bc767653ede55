// PostgreSQL with no set-up. It runs as a worker thread, so that it starts while the frameworks load.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';

const lock = createHash('sha256').update(readFileSync(join(import.meta.dirname, 'package-lock.json')));
const snapshot = join(import.meta.dirname, 'node_modules', '.cache', `empty-${lock.digest('hex').slice(0, 16)}.tar`);

/** Loading a snapshot of an empty cluster is several times faster than making one. */
async function emptyDatabase() {
  if (existsSync(snapshot)) return PGlite.create({ loadDataDir: new Blob([readFileSync(snapshot)]) });
  const db = await PGlite.create();
  const draft = `${snapshot}.${randomUUID()}`;
  mkdirSync(dirname(snapshot), { recursive: true });
  writeFileSync(draft, await (await db.dumpDataDir('none')).bytes());
  renameSync(draft, snapshot);
  return db;
}

const db = await emptyDatabase();
await db.exec("set time zone 'UTC'");
const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 8 });
await server.start();
parentPort.postMessage(`postgres://postgres@${server.getServerConn()}/postgres`);
