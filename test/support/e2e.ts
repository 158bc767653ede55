// What end-to-end tests share: a browser, and a site that serves the built bundle beside their pages.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, request as forward } from 'node:http';
import { join, normalize } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { CHROMIUM_ARGS, findChromium } from './find-chromium.js';

export const STANDALONE =
  process.env.GRIDWRIGHT_STANDALONE ?? fileURLToPath(new URL('../../dist/standalone', import.meta.url));
export const SCRIPT_TAG = '<script type="module" src="/dist/standalone/gridwright.js"></script>';

export async function launchBrowser() {
  return chromium.launch({ executablePath: (await findChromium()).executablePath, args: CHROMIUM_ARGS });
}

/** A whole page around some markup, with the standalone bundle. */
export function pageWith(markup, head = SCRIPT_TAG) {
  return `<!doctype html><html lang="en-US"><meta charset="utf-8"><title>Test</title><link rel="icon" href="data:,">${head}${markup}`;
}

function relay(request, response, origin) {
  const onward = forward(
    new URL(request.url, origin),
    { method: request.method, headers: request.headers },
    (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    },
  );
  request.pipe(onward).on('error', () => response.destroy());
}

/**
 * Serves `pages` (text by path; more may be added later) and the bundle on loopback.
 * `proxy` maps path prefixes to the origins of other test servers.
 */
export async function startSite({ pages = {}, proxy = {}, headers = {}, bundle = STANDALONE } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const prefix = Object.keys(proxy).find((each) => pathname.startsWith(each));
    if (prefix) return relay(request, response, proxy[prefix]);
    const file = /^\/dist\/standalone(\/.*)/.exec(pathname)?.[1];
    const body = pages[pathname] ?? (file && (await readFile(join(bundle, normalize(file))).catch(() => undefined)));
    const type =
      { js: 'text/javascript', css: 'text/css', json: 'application/json' }[pathname.split('.').at(-1)] ?? 'text/html';
    response.writeHead(body ? 200 : 404, { 'content-type': `${type}; charset=utf-8`, ...headers }).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    pages,
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
