// A browser hides where a redirect leads, so the guard works differently there than in Node.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchBrowser } from '../../support/e2e.js';
import { scripted } from './support.js';

const CORS = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'x-api-key, content-type' };

describe('redirects in a browser', () => {
  let browser, script;
  before(async () => {
    const entryPoints = [fileURLToPath(new URL('../../../adapters/http/transport.ts', import.meta.url))];
    script = (await build({ entryPoints, bundle: true, write: false, globalName: 'http' })).outputFiles[0].text;
    browser = await launchBrowser();
  });
  after(() => browser?.close());

  async function setUp() {
    const other = await scripted(() => ({ headers: CORS, json: 'other' }));
    const answer = ({ path, method }) => {
      const location = method !== 'OPTIONS' && { '/within': '/rows', '/away': other.url }[path];
      return { status: location ? 302 : 200, headers: { ...CORS, ...(location && { location }) }, json: 'own' };
    };
    const site = await scripted((request) =>
      request.path === '/' ? { headers: { 'content-type': 'text/html' }, text: '<p>' } : answer(request),
    );
    const api = await scripted(answer);
    const page = await browser.newPage();
    await page.goto(site.url);
    await page.addScriptTag({ content: script });
    const send = (url, request, headers = { 'x-api-key': 'key' }) =>
      page.evaluate(
        (given) =>
          new globalThis.http.Transport(given.options).request(given.request, {}).then(
            (reply) => reply.json(),
            (error) => error.kind,
          ),
        { options: { url, headers }, request },
      );
    return { other, site, api, send };
  }

  it("follows one within the page's origin, and takes the headers along no other", async () => {
    const { other, site, api, send } = await setUp();
    assert.equal(await send('/within', {}), 'own');
    assert.equal(site.requests.at(-1).headers['x-api-key'], 'key');
    assert.equal(await send('/away', {}), 'invalid-response');
    assert.equal(await send(`${api.url}/rows`, {}), 'own');
    assert.equal(await send(`${api.url}/away`, {}), 'invalid-response');
    assert.deepEqual(other.requests, []);
  });

  it('follows any for a read without headers, and none for a write', async () => {
    const { send } = await setUp();
    assert.equal(await send('/away', {}, {}), 'other');
    assert.equal(await send('/within', { method: 'POST', json: {} }, {}), 'invalid-response');
  });
});
