import { chromeLauncher, puppeteerCore } from '@web/test-runner-chrome';
import { CHROMIUM_ARGS, findChromium, findOnPath } from '../find-chromium.js';
import { scratchFolder } from './scratch-folder.js';
import { webKitLauncher } from './webkit.js';

// Beyond what Puppeteer's profile turns off: a test browser has no business on the network.
const FIREFOX_PREFERENCES = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.region.update.enabled': false,
  'browser.region.network.url': '',
  'datareporting.healthreport.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.trr.mode': 5,
  'toolkit.telemetry.enabled': false,
};

async function chromium() {
  const downloadBehavior = { policy: 'deny' };
  return chromeLauncher({ launchOptions: { ...(await findChromium()), args: CHROMIUM_ARGS, downloadBehavior } });
}

function firefox() {
  const executablePath = process.env.FIREFOX_PATH ?? findOnPath(['firefox-esr', 'firefox']);
  if (!executablePath)
    throw new Error('No Firefox was found. Install one (on Debian: apt-get install firefox-esr), or set FIREFOX_PATH.');
  return chromeLauncher({
    puppeteer: puppeteerCore,
    launchOptions: {
      browser: 'firefox',
      executablePath,
      extraPrefsFirefox: {
        ...FIREFOX_PREFERENCES,
        // The panel would take the keyboard from every later test.
        'browser.download.alwaysOpenPanel': false,
        'browser.download.panel.shown': true,
        'browser.download.folderList': 2,
        'browser.download.dir': scratchFolder(),
      },
      networkEnabled: false,
      timeout: 120_000,
    },
  });
}

const LAUNCHERS = { chromium, firefox, webkit: webKitLauncher };

/** The test runner's launcher for an engine. Throws, saying what to install, when the engine is absent. */
export async function launcherFor(engine) {
  if (!Object.hasOwn(LAUNCHERS, engine))
    throw new Error(`BROWSER is "${engine}", but must be one of: ${Object.keys(LAUNCHERS).join(', ')}.`);
  return LAUNCHERS[engine]();
}
