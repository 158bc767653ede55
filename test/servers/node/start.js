// Starts REST servers written by others, in this process, each on a free loopback port.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { installPackage } from '../../../scripts/install-package.js';

async function load(name) {
  installPackage(fileURLToPath(new URL('.', import.meta.url)));
  return import(name);
}

/** Serves a request listener; resolves to `{ url, stop() }`. */
export async function serve(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** json-server 0.17 over a copy of some tables, which comes back as `data`. */
export async function startJsonServer0(tables) {
  const { default: jsonServer } = await load('json-server-0');
  const data = structuredClone(tables);
  const app = jsonServer.create().use(jsonServer.defaults({ logger: false }), jsonServer.router(data));
  return { ...(await serve(app)), data };
}

/** json-server 1, started through `createApp` since its command listens on every interface. */
export async function startJsonServer1(tables, onWrite = () => {}) {
  const { createApp } = await load('json-server-1/lib/app.js');
  const data = structuredClone(tables);
  const app = createApp({ data, write: async () => onWrite(data) });
  return { ...(await serve((request, response) => app.attach(request, response))), data };
}

/** Fortune with its JSON:API serializer, from record types and the records of each. Its store comes back too. */
export async function startFortune(types, records, { hooks, ...options } = {}) {
  const [fortune, http, jsonApi] = await Promise.all(
    ['fortune', 'fortune-http', 'fortune-json-api'].map(async (name) => (await load(name)).default),
  );
  const store = fortune(types, { hooks: hooks?.(fortune.errors) ?? {} });
  await store.connect();
  for (const [type, rows] of Object.entries(records)) await store.create(type, rows);
  const listener = http(store, { serializers: [[jsonApi, options]] });
  // It rejects after answering with an error.
  return { ...(await serve((request, response) => listener(request, response).catch(() => {}))), store };
}

export async function loadPostgrestClient() {
  return (await load('@supabase/postgrest-js')).PostgrestClient;
}
