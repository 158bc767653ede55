import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const FILE = fileURLToPath(new URL('../../../docs/performance.md', import.meta.url));

/** Replaces what stands between `<!-- bench:NAME -->` and `<!-- /bench -->` in the manual, if it has that section. */
export async function writeSection(name, text) {
  const section = new RegExp(`(?<=<!-- bench:${name} -->)[^]*?(?=<!-- /bench -->)`);
  const page = readFileSync(FILE, 'utf8').replace(section, () => `\n\n${text}\n\n`);
  writeFileSync(FILE, await format(page, { ...(await resolveConfig(FILE)), filepath: FILE }));
}
