import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The names in the address of every page but the first, which is the site's root. */
export function pageNames() {
  return ['examples', 'pages']
    .flatMap((folder) => readdirSync(here(folder), { recursive: true }))
    .flatMap((file) => /(?:^|[\\/])\d+-([a-z-]+)\.(?:html|ts)$/.exec(file)?.[1] ?? []);
}

/**
 * Builds the gallery into a folder.
 * @param {string} outDir
 * @param {object | Promise<object>} settings What the site reads as it starts: see site/settings.ts.
 */
export async function buildSite(outDir, settings, { empty = false } = {}) {
  await build({
    configFile: false,
    root: here('.'),
    base: './',
    logLevel: 'warn',
    resolve: {
      alias: [
        { find: /^gridwright$/, replacement: here('../../src/entries/index.ts') },
        { find: /^gridwright\/(rest|odata|graphql|indexeddb)$/, replacement: here('../../adapters/$1/index.ts') },
        { find: /^gridwright\/(.+)$/, replacement: here('../../src/entries/$1.ts') },
        { find: /^@vaadin\/vaadin-usage-statistics\/.*/, replacement: here('site/no-usage-statistics.ts') },
      ],
    },
    build: {
      outDir,
      emptyOutDir: empty,
      // Older targets rewrite light-dark(), which then ignores the theme switch.
      cssMinify: false,
      target: 'es2022',
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { checks: { ineffectiveDynamicImport: false, pluginTimings: false } },
    },
  });
  // A copy of the page in a folder for each route lets a server with no rewrite rules answer every address.
  const page = readFileSync(join(outDir, 'index.html'), 'utf8').replace('<base href="./"', '<base href="../"');
  for (const name of pageNames()) {
    mkdirSync(join(outDir, name), { recursive: true });
    writeFileSync(join(outDir, name, 'index.html'), page);
  }
  writeFileSync(join(outDir, 'settings.json'), JSON.stringify(await settings));
}
