// Runs tests in WebKitGTK: its MiniBrowser on a virtual display, through WebKitWebDriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { freePort } from '../../../scripts/free-port.js';
import { findOnPath } from '../find-chromium.js';
import { scratchFolder } from './scratch-folder.js';
import { WebDriverPage } from './webdriver-page.js';

const VIEWPORT = { width: 800, height: 600 };
const SCREEN = { width: 2800, height: 2000 };
// With no window manager the keyboard goes to the window under the real pointer, which rests in the middle.
const WINDOW_CORNER = { x: SCREEN.width / 2 - 4, y: SCREEN.height / 2 - 4 };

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
  const server = start(
    Xvfb,
    ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', `${SCREEN.width}x${SCREEN.height}x24`],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const [number] = await Promise.race([once(server.stdout, 'data'), once(server.stdout, 'end')]);
  if (!number) throw new Error('Xvfb ended before it had a display.');
  return `:${String(number).trim()}`;
}

function prepareHome() {
  const home = scratchFolder();
  const gtk = join(home, 'gtk-3.0');
  mkdirSync(gtk);
  // At its usual size the toolbar keeps the window wider than a phone.
  writeFileSync(join(gtk, 'gtk.css'), '* { min-width: 0; margin: 0; padding: 0; font-size: 4px; }');
  // As in Firefox, only clicks on one pixel make a double click.
  writeFileSync(join(gtk, 'settings.ini'), '[Settings]\ngtk-double-click-distance=1\n');
  return home;
}

async function startDriver(WebKitWebDriver, display) {
  const port = await freePort();
  const home = prepareHome();
  const driver = start(WebKitWebDriver, ['--host=127.0.0.1', `--port=${port}`], {
    env: {
      ...process.env,
      HOME: home,
      ...Object.fromEntries(['CACHE', 'CONFIG', 'DATA'].map((kind) => [`XDG_${kind}_HOME`, home])),
      DISPLAY: display,
      GDK_BACKEND: 'x11',
      LANGUAGE: 'en_US',
      // Nothing of the desktop is wanted, and there is no GPU.
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      NO_AT_BRIDGE: '1',
      WEBKIT_DISABLE_DMABUF_RENDERER: '1',
    },
  });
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
    const opened = await WebDriverPage.open(await startDriver(WebKitWebDriver, await startDisplay(Xvfb)), {
      'webkitgtk:browserOptions': { binary: MiniBrowser, args: ['--automation'] },
    });
    await opened.moveWindow(WINDOW_CORNER);
    return opened;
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
