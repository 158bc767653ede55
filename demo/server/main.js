// The process that start.js runs. It takes its options as JSON, and reports its address or why it could not start.
import { once } from 'node:events';
import { enableCompileCache, flushCompileCache } from 'node:module';
import { createServer } from 'node:net';
import { join } from 'node:path';

enableCompileCache(join(import.meta.dirname, 'node_modules', '.cache', 'compiled'));
process.on('disconnect', () => process.exit());

const options = JSON.parse(process.argv[2]);
try {
  // Finds a busy port now, rather than after everything has loaded.
  const probe = createServer().listen(options.port, '127.0.0.1');
  await once(probe, 'listening');
  probe.close();

  const { openDatabase } = await import('./database.js');
  const [database, { createApp }] = await Promise.all([openDatabase(options), import('./app.js')]);
  const app = await createApp(database, options.issuer);
  process.send({ url: await app.listen({ host: '127.0.0.1', port: options.port }) });
  flushCompileCache();
} catch (error) {
  const busy = `Port ${options.port} is in use. Stop what listens there, or choose another port.`;
  process.send({ error: error.code === 'EADDRINUSE' ? busy : error.message }, () => process.exit(1));
}
