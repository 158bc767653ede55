// `npm run bench`: installs the peers, builds Gridwright unless GRIDWRIGHT names a built copy, and measures.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { installPackage } from '../../scripts/install-package.js';

installPackage(fileURLToPath(new URL('.', import.meta.url)));
// Refuses a wrong option before the build, not after it.
(await import('./lib/options.js')).readOptions();
if (!process.env.GRIDWRIGHT) {
  const script = fileURLToPath(new URL('../../scripts/build.js', import.meta.url));
  execFileSync(process.execPath, [script], { stdio: ['ignore', 2, 2] });
}
await import('./run.js');
