import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { launchBrowser, pageWith, STANDALONE, startSite } from '../support/e2e.js';

const BUDGET = 45_000;

it('shows a sortable, filterable grid with at most 45 kB of gzipped script', async (context) => {
  const script = `<script type="module">document.querySelector('gw-grid').rows = [{ name: 'b', size: 1.5 }, { name: 'a', size: 2 }];</script>`;
  const [browser, site] = await Promise.all([
    launchBrowser(),
    startSite({ pages: { '/': pageWith(`<gw-grid></gw-grid>${script}`) } }),
  ]);
  context.after(() => Promise.all([browser.close(), site.stop()]));
  const page = await browser.newPage();
  let bytes = 0;
  page.on('request', (request) => {
    const file = request.url().split('/dist/standalone/')[1];
    if (file) bytes += gzipSync(readFileSync(join(STANDALONE, file)), { level: 9 }).length;
  });
  await page.goto(site.url, { waitUntil: 'networkidle' });
  await page.getByRole('gridcell', { name: '1.5' }).waitFor();
  const shown = bytes;

  await page.getByRole('columnheader', { name: 'Name' }).click();
  await page.locator('[aria-rowindex="2"]').getByText('a', { exact: true }).waitFor();
  const sorted = bytes;
  await page.keyboard.press('Control+Enter');
  await page.getByRole('checkbox', { name: 'b' }).click();
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.locator('[aria-rowcount="2"]').waitFor();
  console.log(
    `Gzipped bytes fetched: ${shown} to show a grid, ${sorted} after sorting, ${bytes} after filtering from a heading.`,
  );
  assert.ok(shown > 10_000 && shown <= BUDGET, `${shown} bytes`);
});
