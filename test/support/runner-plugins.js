import { Server } from 'node:net';
import { join } from 'node:path';
import { build } from 'esbuild';

/** Serves each test file as one bundle: far fewer requests than its modules, and CommonJS dependencies work. */
export function bundleTests(root) {
  return {
    name: 'bundle-tests',
    async serve({ path }) {
      if (!path.endsWith('.test.ts')) return undefined;
      const { outputFiles } = await build({
        entryPoints: [join(root, path)],
        tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
        external: ['/__web-dev-server__*'],
        bundle: true,
        format: 'esm',
        target: 'es2022',
        write: false,
      });
      return { body: outputFiles[0].text, type: 'js' };
    },
  };
}

/** The runner drops a loopback `hostname` and listens on every interface, so the host is put back here. */
export function keepOnLoopback() {
  const { listen } = Server.prototype;
  Server.prototype.listen = function (options, ...rest) {
    const hostless = typeof options === 'object' && options?.port !== undefined && !options.host;
    return listen.call(this, hostless ? { ...options, host: '127.0.0.1' } : options, ...rest);
  };
}

/** Commands that a test sends to the browser's driver, beyond keys and mouse. */
export function driverCommands() {
  return {
    name: 'driver-commands',
    async executeCommand({ command, payload, session }) {
      if (command !== 'cdp' && command !== 'screenshot') return undefined;
      const page = session.browser.getPage(session.id);
      if (command === 'screenshot') return Boolean(await page.screenshot({ path: payload.path }));
      page.commandSession ??= await page.createCDPSession();
      return { result: await page.commandSession.send(payload.method, payload.params) };
    },
  };
}
