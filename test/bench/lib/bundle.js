import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

export const BENCH = fileURLToPath(new URL('..', import.meta.url));
export const CHECKOUT = process.env.GRIDWRIGHT ?? fileURLToPath(new URL('../../..', import.meta.url));

const STATISTICS = '@vaadin/vaadin-usage-statistics/vaadin-usage-statistics';

/** Resolves `gridwright/…` through the exports map of the built checkout. */
const fromCheckout = {
  name: 'checkout',
  setup: ({ onResolve, resolve }) =>
    onResolve({ filter: /^gridwright/ }, ({ path, kind, pluginData }) =>
      pluginData ? undefined : resolve(path, { kind, resolveDir: CHECKOUT, pluginData: true }),
    ),
};

export const gzipKB = (files) => files.reduce((sum, file) => sum + gzipSync(file, { level: 9 }).length, 0) / 1000;

/** Bundles a file of this package; gives its script and its style sheet, if it has one, by their paths on the site. */
export async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    absWorkingDir: BENCH,
    outfile: entry,
    write: false,
    allowOverwrite: true,
    bundle: true,
    minify: !process.env.BENCH_PROFILE,
    format: 'esm',
    target: 'es2022',
    plugins: [fromCheckout],
    legalComments: 'none',
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    // Vaadin's own opt-out module, in place of its usage statistics.
    alias: { [`${STATISTICS}.js`]: `${STATISTICS}-optout.js` },
  });
  return new Map(
    outputFiles.map(({ path, contents }) => [`/${entry.replace(/js$/, path.split('.').at(-1))}`, contents]),
  );
}
