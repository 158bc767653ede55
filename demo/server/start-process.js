import { execSync, fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installPackage } from '../../scripts/install-package.js';

const folder = fileURLToPath(new URL('.', import.meta.url));

/** The servers need a newer Node than the library does, so their package brings its own. */
function serverNode() {
  if (parseInt(process.versions.node) >= 24) return process.execPath;
  installPackage(folder);
  const binary = join(folder, 'node_modules', 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (!existsSync(binary)) {
    execSync('npm rebuild node --ignore-scripts=false --prefix .', { cwd: folder, stdio: ['ignore', 2, 2] });
  }
  return binary;
}

/** Runs a server's module, which answers with `{ url }` or `{ error }`. */
export async function startProcess(name, module, argument, env) {
  const child = fork(module, [argument], {
    execPath: serverNode(),
    execArgv: [],
    stdio: ['ignore', 2, 2, 'ipc'],
    env: { ...process.env, NODE_OPTIONS: '', ...env },
  });
  const ended = new Promise((done) => child.once('close', done));
  async function stop() {
    child.kill();
    await ended;
  }
  const { url, error } = await new Promise((done, fail) => {
    child.once('message', done).once('error', fail);
    void ended.then((code) => done({ error: `${name} stopped while starting (exit code ${code}).` }));
  });
  if (url) return { url, stop };
  await stop();
  throw new Error(error);
}
