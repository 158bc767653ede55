// Writes the files that are derived from the source. With `--check` it writes nothing, and fails if any is stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { apiReport } from './generate/api-report.js';
import { htmlData, webTypes } from './generate/editor-data.js';
import { elementsOf, makeManifest } from './generate/manifest.js';
import { elementTypings, reactWrappers } from './generate/typings.js';
import { packageJson, root } from './package-layout.js';

const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

const manifest = makeManifest();
const elements = elementsOf(manifest);
const files = {
  'custom-elements.json': json(manifest),
  'src/typings/html-data.generated.json': json(htmlData(elements)),
  'src/typings/web-types.generated.json': json(webTypes(elements, packageJson)),
  'src/typings/elements.generated.ts': elementTypings(elements),
  'src/react/wrappers.generated.ts': reactWrappers(elements),
};
const stale = [];

function update(file, text) {
  const path = join(root, file);
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  stale.push(file);
  if (!check) writeFileSync(path, text);
}

for (const [file, text] of Object.entries(files)) update(file, text);
// Last, because the wrappers are among the exports that it lists.
update('docs/api-report.md', await apiReport(elements));

if (check && stale.length) {
  console.error(`Out of date: ${stale.join(', ')}. Run "npm run generate" and commit the result.`);
  process.exitCode = 1;
}
