// Runs tests in WebKitGTK: its MiniBrowser on a virtual display, through WebKitWebDriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { freePort } from '../../../scripts/free-port.js';
import { findOnPath } from '../find-chromium.js';
import { WebDriverPage } from './webdriver-page.js';

const VIEWPORT = { width: 800, height: 600 };

function findMiniBrowser() {
  const roots = ['/usr/lib', '/usr/libexec'].filter((root) => existsSync(root));
  return roots
    .flatMap((root) => [root, ...readdirSync(root).map((name) => join(root, name))])
    .flatMap((folder) => ['webkit2gtk-4.1', 'webkit2gtk-4.0'].map((name) => join(folder, name, 'MiniBrowser')))
    .find((file) => existsSync(file));
}

function findPrograms() {
  const programs = {
    Xvfb: findOnPath(['Xvfb']),
    WebKitWebDriver: findOnPath(['WebKitWebDriver']),
    MiniBrowser: process.env.MINIBROWSER_PATH ?? findMiniBrowser(),
  };
  const missing = Object.keys(programs).filter((name) => !programs[name]);
  if (missing.length > 0)
    throw new Error(`WebKit needs ${missing.join(' and ')}. On Debian: apt-get install webkit2gtk-driver xvfb.`);
  return programs;
}

/** Starts a program in a group of its own, which ends with the runner. */
function start(program, args, options) {
  const child = spawn(program, args, { detached: true, stdio: 'ignore', ...options });
  process.once('exit', () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
  });
  return child;
}

async function startDisplay(Xvfb) {
  const server = start(Xvfb, ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1400x1100x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await Promise.race([once(server.stdout, 'data'), once(server.stdout, 'end')]);
  if (!number) throw new Error('Xvfb ended before it had a display.');
  return `:${String(number).trim()}`;
}

async function startDriver(WebKitWebDriver, display) {
  const port = await freePort();
  const home = mkdtempSync(join(tmpdir(), 'gridwright-webkit-'));
  const driver = start(WebKitWebDriver, ['--host=127.0.0.1', `--port=${port}`], {
    env: {
      ...process.env,
      ...Object.fromEntries(['CACHE', 'CONFIG', 'DATA'].map((kind) => [`XDG_${kind}_HOME`, home])),
      DISPLAY: display,
      GDK_BACKEND: 'x11',
      LANGUAGE: 'en_US',
      // Nothing of the desktop is wanted, and without a GPU the compositor only costs time.
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      NO_AT_BRIDGE: '1',
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    },
  });
  process.once('exit', () => rmSync(home, { recursive: true, force: true, maxRetries: 3 }));
  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${url}/status`).catch(() => undefined))) {
    if (driver.exitCode !== null) throw new Error(`WebKitWebDriver ended with code ${driver.exitCode}.`);
    await pause(50);
  }
  return url;
}

export function webKitLauncher() {
  const { Xvfb, WebKitWebDriver, MiniBrowser } = findPrograms();
  let page;
  let active;

  async function open() {
    // By default these signals skip the exit handlers above.
    for (const signal of ['SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));
    return WebDriverPage.open(await startDriver(WebKitWebDriver, await startDisplay(Xvfb)), {
      'webkitgtk:browserOptions': { binary: MiniBrowser, args: ['--automation'] },
    });
  }

  return {
    name: 'WebKit',
    // The runner's key, mouse and viewport commands then call the page as they would Puppeteer's.
    type: 'puppeteer',
    getPage: () => page,
    isActive: (id) => active?.id === id,
    getBrowserUrl: () => active?.url,
    async startSession(id, url) {
      page ??= await open();
      active = { id, url };
      await page.setViewport(VIEWPORT);
      await page.goto(url);
    },
    async stopSession() {
      await page.goto('about:blank');
      active = undefined;
      return {};
    },
    async startDebugSession() {
      throw new Error('WebKit runs on a virtual display, so it has no debug window.');
    },
    async stop() {
      const closing = page;
      page = undefined;
      await closing?.close();
    },
  };
}
