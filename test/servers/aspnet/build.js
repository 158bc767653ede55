import { execFile, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const here = fileURLToPath(new URL('.', import.meta.url));
const bin = join(here, 'bin');
const lock = join(bin, 'building');
const LONGEST_BUILD_MS = 5 * 60_000;
const OLD_BUILD_MS = 60 * 60_000;

export const dotnetEnv = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1' };

/** Whether a .NET SDK that can build the server is on PATH. */
export const hasDotnet = /^[1-9]\d+\./m.test(
  spawnSync('dotnet', ['--list-sdks'], { env: dotnetEnv, encoding: 'utf8' }).stdout ?? '',
);

function sourceHash() {
  const hash = createHash('sha256');
  const sources = readdirSync(here, { recursive: true }).filter((file) =>
    /^(?!bin|obj).*\.(cs|csproj|proto)$/.test(file),
  );
  for (const file of sources.sort()) hash.update(file).update(readFileSync(join(here, file)));
  return hash.digest('hex').slice(0, 12);
}

function ageOf(path) {
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
}

/** Whether the process that took the lock has ended without giving it back, as after Ctrl+C. */
function isAbandoned() {
  try {
    process.kill(Number(readFileSync(join(lock, 'pid'), 'utf8')), 0);
  } catch (error) {
    if (error.code === 'ESRCH') return true;
  }
  return ageOf(lock) > LONGEST_BUILD_MS;
}

function takeLock() {
  if (isAbandoned()) rmSync(lock, { recursive: true, force: true });
  try {
    mkdirSync(lock);
    writeFileSync(join(lock, 'pid'), String(process.pid));
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

async function compile(target) {
  const output = join(lock, 'output');
  console.error('Building the ASP.NET server …');
  try {
    await promisify(execFile)('dotnet', ['build', '-c', 'Release', '-o', output, '--disable-build-servers'], {
      cwd: here,
      env: dotnetEnv,
      timeout: LONGEST_BUILD_MS,
    });
  } catch (error) {
    throw new Error(`The ASP.NET server did not build:\n${error.stdout || error.message}`, { cause: error });
  }
  for (const old of readdirSync(bin).filter((name) => ageOf(join(bin, name)) > OLD_BUILD_MS)) {
    rmSync(join(bin, old), { recursive: true, force: true });
  }
  renameSync(output, target);
}

/** The server's assembly. Each state of the sources is built once, by whichever process asks first. */
export async function buildServer() {
  const target = join(bin, sourceHash());
  mkdirSync(bin, { recursive: true });
  while (!existsSync(target)) {
    if (!takeLock()) {
      await sleep(200);
      continue;
    }
    try {
      if (!existsSync(target)) await compile(target);
    } finally {
      rmSync(lock, { recursive: true, force: true });
    }
  }
  return join(target, 'Server.dll');
}
