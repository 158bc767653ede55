import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A value for a test's `skip` option: the reason, when something it needs is absent. In CI nothing may be absent. */
export function skipUnless(present, reason) {
  if (!present && process.env.GRIDWRIGHT_NO_SKIP) throw new Error(`This run may skip nothing, but ${reason}.`);
  return present ? false : reason;
}

/** Third-party data that is never committed. */
export const SHARED_DATA = process.env.SHARED_DATA ?? fileURLToPath(new URL('../../../shared/data', import.meta.url));
export const NORTHWIND = join(SHARED_DATA, 'northwind');

export function skipWithoutSharedData() {
  return skipUnless(existsSync(NORTHWIND), 'the shared data folder is absent (set SHARED_DATA)');
}

/** Northwind's rows, by table. */
export function readNorthwind() {
  const files = readdirSync(NORTHWIND).filter((file) => file.endsWith('.json'));
  return Object.fromEntries(
    files.map((file) => [file.slice(0, -5), JSON.parse(readFileSync(join(NORTHWIND, file), 'utf8'))]),
  );
}
