import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

test('a store loads only the rule builder until the first record is needed', async () => {
  const { metafile } = await build({
    absWorkingDir: fileURLToPath(new URL('../..', import.meta.url)),
    entryPoints: ['src/data/store.ts'],
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
  });
  const loaded = new Set(['src/data/store.ts']);
  for (const file of loaded) {
    for (const { path, kind } of metafile.inputs[file]?.imports ?? [])
      if (kind === 'import-statement') loaded.add(path);
  }
  assert.deepEqual(
    [...loaded].filter((path) => /src\/rules|data\/record|signals-core|big\.js/.test(path)),
    ['src/rules/rule-book.ts'],
  );
});
