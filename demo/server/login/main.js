// The process that start.js runs. It takes its port, and reports its address or why it could not start.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createProvider } from './provider.js';

process.on('disconnect', () => process.exit());

const port = Number(process.argv[2]);
try {
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  server.on('request', createProvider(url).callback());
  process.send({ url });
} catch (error) {
  const busy = `Port ${port} is in use, so the identity provider cannot start.`;
  process.send({ error: error.code === 'EADDRINUSE' ? busy : error.message }, () => process.exit(1));
}
