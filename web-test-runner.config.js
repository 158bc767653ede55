import { fileURLToPath } from 'node:url';
import { defaultReporter } from '@web/test-runner';
import { freePort } from './scripts/free-port.js';
import { launcherFor } from './test/support/browsers/index.js';
import { bundleTests, driverCommands, keepOnLoopback, totalsReporter } from './test/support/runner-plugins.js';

const rootDir = fileURLToPath(new URL('.', import.meta.url));
keepOnLoopback();

export default {
  rootDir,
  files: 'test/elements/**/*.test.ts',
  hostname: '127.0.0.1',
  port: await freePort(),
  // Real keys and focus need the one page that is in front.
  concurrency: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  browsers: [await launcherFor(process.env.BROWSER || 'chromium')],
  reporters: [defaultReporter(), totalsReporter()],
  plugins: [bundleTests(rootDir), driverCommands()],
  testFramework: { config: { timeout: 60_000 } },
  testRunnerHtml: (framework) =>
    `<!doctype html><html lang="en-US"><title>Tests</title><body><script type="module" src="${framework}"></script></body></html>`,
};
