import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { startAspNet } from '../../servers/aspnet/start.js';
import { needsDotnet } from './support.js';

describe('the ASP.NET server', needsDotnet, () => {
  it('says that its port is busy', async (t) => {
    const holder = createServer().listen(0, '127.0.0.1');
    t.after(() => holder.close());
    await once(holder, 'listening');
    await assert.rejects(startAspNet({ port: holder.address().port }), /Port \d+ is in use/);
  });

  it('lets loopback pages send a batch, and ends with its parent', { timeout: 300_000 }, async (t) => {
    const script = `import('${new URL('../../servers/aspnet/start.js', import.meta.url)}')
      .then(async ({ startAspNet }) => console.log((await startAspNet()).url))`;
    const parent = spawn(process.execPath, ['-e', script], { stdio: ['ignore', 'pipe', 'inherit'] });
    t.after(() => parent.kill('SIGKILL'));
    const url = `${String(await once(parent.stdout, 'data')).trim()}/odata/$batch`;
    const allowed = async (origin) => {
      const response = await fetch(url, {
        method: 'OPTIONS',
        headers: { origin, 'access-control-request-method': 'POST' },
      });
      return response.headers.get('access-control-allow-origin');
    };
    assert.deepEqual(
      [await allowed('http://localhost:5173'), await allowed('https://example.com')],
      ['http://localhost:5173', null],
    );

    parent.kill('SIGKILL');
    while (
      await fetch(url).then(
        () => true,
        () => false,
      )
    )
      await sleep(50, undefined, { signal: t.signal });
  });
});
