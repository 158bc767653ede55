// Packs the built package, and runs npm as someone outside this repository would.
import { execFile } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../scripts/package-layout.js';

/** A checkout with its `dist` built: this one, unless another is named. */
export const BUILT = process.env.GRIDWRIGHT_PACKAGE ?? root;

// Under `npm run` and the test runner, these would tie a child to the outer package and the outer run.
const INHERITED = /^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|NODE_TEST_CONTEXT)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

/** Gives a command's output, or rejects with all of it. */
export async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

export function scratchFolder() {
  return mkdtempSync(join(tmpdir(), 'gridwright-'));
}

/** Gives the tarball's path. It is not built again, since other tests are reading `dist`. */
export async function pack(into) {
  const output = await run(BUILT, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', into);
  return join(into, output.trim().split('\n').at(-1));
}

export function install(cwd, ...args) {
  return run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);
}
