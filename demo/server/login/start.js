import { fileURLToPath } from 'node:url';
import { installPackage } from '../../../scripts/install-package.js';
import { startProcess } from '../start-process.js';

const folder = fileURLToPath(new URL('.', import.meta.url));

/**
 * Starts the identity provider. Its `url` is the `issuer` of the back ends, and the `oidc-authority` of a page.
 *
 * @param {{ port?: number }} [options] By default a free port.
 * @returns {Promise<{ url: string, stop(): Promise<void> }>}
 */
export async function startProvider({ port = 0 } = {}) {
  installPackage(folder);
  return startProcess('The identity provider', new URL('main.js', import.meta.url), String(port));
}
