import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder for what a browser writes, which goes when the runner ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'gridwright-browser-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}
