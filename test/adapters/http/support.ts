import { afterEach } from 'node:test';
import { serve } from '../../servers/node/start.js';

const running = [];
afterEach(() => Promise.all(running.splice(0).map((server) => server.stop())));

/** Stops a server when the test ends. */
export function untilTestEnds(server) {
  running.push(server);
  return server;
}

/**
 * A loopback server that notes its `requests`. `answer` gets each with its index, and gives
 * `{ status, headers, json | text }`, or nothing after dealing with the response itself.
 */
export async function scripted(answer) {
  const requests = [];
  const server = await serve(async (incoming, response) => {
    let body = '';
    for await (const chunk of incoming.setEncoding('utf8')) body += chunk;
    const { pathname: path, searchParams: query } = new URL(incoming.url, 'http://127.0.0.1');
    const request = { method: incoming.method, url: incoming.url, path, query, headers: incoming.headers, body };
    const reply = await answer(request, requests.push(request) - 1, response);
    if (!reply) return;
    response.writeHead(reply.status ?? 200, { 'content-type': 'application/json', ...reply.headers });
    response.end(reply.text ?? JSON.stringify(reply.json));
  });
  return untilTestEnds({ ...server, requests });
}

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 2));
}
