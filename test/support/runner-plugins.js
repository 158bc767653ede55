import { Server } from 'node:net';
import { join } from 'node:path';
import { build } from 'esbuild';

/** Large packages that are built once a run and cached by the browser, rather than copied into every test's bundle. */
const SHARED_PACKAGES = ['axe-core', 'chai', 'graphql', 'oidc-client-ts', 'yaml'];
const SHARED_PATH = '/__packages__/';

const leaveSharedOut = {
  name: 'leave-shared-out',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${SHARED_PACKAGES.join('|')})$`) }, ({ path }) => ({
      path: `${SHARED_PATH}${path}.js`,
      external: true,
    }));
  },
};

// No code splitting: esbuild's chunks can run modules out of order, and elements register themselves in order.
async function bundle(root, entry, options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
    external: ['/__web-dev-server__*'],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** Serves each test file as one bundle: far fewer requests than its modules, and CommonJS dependencies work. */
export function bundleTests(root) {
  const shared = {};
  return {
    name: 'bundle-tests',
    async serve({ path }) {
      if (path.endsWith('.test.ts'))
        return { body: await bundle(root, join(root, path), { plugins: [leaveSharedOut] }), type: 'js' };
      const name = SHARED_PACKAGES.find((each) => path === `${SHARED_PATH}${each}.js`);
      if (!name) return undefined;
      shared[name] ??= bundle(root, name, { minifyWhitespace: true });
      return { body: await shared[name], headers: { 'cache-control': 'max-age=3600' } };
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

function testsOf(suite) {
  return suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : [];
}

/** Ends the output with `N passed, N failed`. A file that fails outside its tests counts as one failure. */
export function totalsReporter() {
  return {
    stop({ sessions }) {
      let [passed, failed] = [0, 0];
      for (const session of sessions) {
        const tests = testsOf(session.testResults).filter((test) => !test.skipped);
        const failures = tests.filter((test) => !test.passed).length;
        passed += tests.length - failures;
        failed += failures || Number(!session.passed);
      }
      process.once('exit', () => console.log(`${passed} passed, ${failed} failed`));
    },
  };
}
