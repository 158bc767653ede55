// Serves the gallery and its back ends on loopback, behind one origin. Honours PORT, DEMO_DATA and DATABASE_URL.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { preview } from 'vite';
import { hasDotnet, startAspNet } from '../test/servers/aspnet/start.js';
import { loadNorthwind } from './data/load.js';
import { buildSite } from './gallery/build-site.js';
import { startProvider } from './server/login/start.js';
import { startBackEnds } from './server/start.js';

const HOST = '127.0.0.1';
const { PORT, DATABASE_URL, DEMO_DATA: data } = process.env;
const folder = mkdtempSync(join(tmpdir(), 'gridwright-gallery-'));
const servers = [];

// Servers that are still starting end by themselves when this process does.
async function stop(code) {
  await Promise.allSettled(servers.map((server) => server.stop()));
  process.exit(code);
}

async function kept(starting) {
  const server = await starting;
  servers.push(server);
  return server.url;
}

/** Tried before the slow parts, so that a busy port is reported at once. */
async function checkPort(port) {
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new Error(`PORT must be a port number, not "${PORT}".`);
  const probe = createServer().listen(port, HOST);
  await once(probe, 'listening').catch((error) => {
    const reason = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${error.code})`;
    throw new Error(`Port ${port} ${reason}. Choose another, as in: PORT=${port === 8080 ? 8081 : 8080} npm start`);
  });
  await new Promise((resolve) => probe.close(resolve));
}

/** The gallery is of use without OData, so a failure here only takes that choice away. */
async function startOData(issuer) {
  try {
    if (hasDotnet) return await kept(startAspNet({ data, issuer }));
    console.error('There is no .NET 10 SDK on PATH, so the OData choice will ask for a service URL.');
  } catch (error) {
    console.error(`${error.message}\nThe OData choice will ask for a service URL.`);
  }
}

async function start() {
  const port = Number(PORT || 5180);
  await checkPort(port);
  const rows = data ? loadNorthwind(data) : undefined;
  console.error('Starting the gallery and its back ends …');
  const issuer = await kept(startProvider());
  const odata = startOData(issuer);
  const settings = odata.then((url) => {
    const services = ['rest', 'graphql', ...(url ? ['odata'] : [])];
    // A database of one's own gets no protected routes.
    const secured = services.filter((name) => name === 'odata' || !DATABASE_URL);
    return { services, rows, login: { issuer, services: secured } };
  });
  const [node] = await Promise.all([kept(startBackEnds({ data, issuer })), buildSite(folder, settings)]);
  const targets = { rest: node, graphql: node, odata: await odata };
  const site = await preview({
    configFile: false,
    appType: 'mpa',
    logLevel: 'warn',
    build: { outDir: folder },
    preview: {
      host: HOST,
      port,
      strictPort: true,
      // The Host header is kept, so that the links a service sends lead back through this origin.
      proxy: Object.fromEntries(
        (await settings).services.map((name) => [
          `^(/secure)?/${name}([/?]|$)`,
          { target: targets[name], changeOrigin: false },
        ]),
      ),
    },
  });
  console.log(`The gallery is at http://${HOST}:${site.httpServer.address().port}/ (Ctrl+C stops it)`);
}

process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => void stop(0));
await start().catch((error) => {
  console.error(error.message);
  return stop(1);
});
