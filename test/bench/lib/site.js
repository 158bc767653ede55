import { once } from 'node:events';
import { createServer } from 'node:http';

const TYPES = { js: 'text/javascript', css: 'text/css', html: 'text/html' };

export function pageWith(script, styleSheet) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">
    ${styleSheet ? `<link rel="stylesheet" href="${styleSheet}">` : ''}
    <body style="margin:0;overflow:hidden;font:13px sans-serif">
    <div id="box" style="position:relative;width:1200px;height:700px"></div>
    <script type="module" src="${script}"></script>`;
}

/**
 * Serves on loopback what is put into `files`: by path, a body or a function of the query string.
 * Pages can load nothing else, but from `origins`.
 */
export async function startSite(origins = []) {
  const files = new Map();
  const server = createServer((request, response) => {
    const [path, query] = request.url.split('?');
    const file = files.get(path);
    response.writeHead(file ? 200 : 404, {
      'content-type': `${TYPES[path.split('.').at(-1)] ?? 'application/json'}; charset=utf-8`,
      'cache-control': 'no-store',
      'content-security-policy': `default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob: ${origins.join(' ')}`,
      // These two give a fine-grained clock.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    response.end(typeof file === 'function' ? file(query) : file);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    files,
    add: (entries) => entries.forEach((body, path) => files.set(path, body)),
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
