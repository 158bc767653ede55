// Runs the same scenarios on each grid, round after round.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, gzipKB } from './bundle.js';
import { COLUMNS, NEEDLE, makeAnswers, makeRows, widen } from './data.js';
import { pageWith } from './site.js';
import { firstLine, within, withTab } from './tab.js';

const PLAIN = 'sortNumber sortText sortCollator wholeOrder filter scroll jump search group idle reach'.split(' ');
export const SCENARIOS = [...PLAIN, 'formatted'];
const FIRST_ROUND_ONLY = ['idle', 'reach'];
const ROW_HEIGHT = 28;
const TALL_ROW_HEIGHT = 40;
const MAX_ELEMENT_HEIGHT = 2 ** 25; // Chromium's
const ROWS_PER_PART = 100_000;
const WIDE = { rows: 2000, columns: 500 };

/** Puts the drivers on the site, and gives the size of each in kB gzip. */
export async function serveDrivers(site, names) {
  site.add(await bundle('page/compare.js'));
  const sizes = {};
  for (const name of names) {
    const files = await bundle(`drivers/${name}.js`);
    const styleSheet = [...files.keys()].find((path) => path.endsWith('.css'));
    site.add(files);
    site.files.set(`/${name}.html`, pageWith('/page/compare.js', styleSheet));
    sizes[name] = gzipKB([...files.values()]);
  }
  return sizes;
}

function serveRows(site, folder, rows) {
  return Array.from({ length: Math.ceil(rows.length / ROWS_PER_PART) }, (_, part) => {
    const json = JSON.stringify(rows.slice(part * ROWS_PER_PART, (part + 1) * ROWS_PER_PART));
    site.files.set(`/${folder}/${part}`, Buffer.from(json));
    return `/${folder}/${part}`;
  });
}

/** One fresh page: mounts, then takes scenarios off `todo` until it is empty or one fails. */
async function visit({ browser, site, shots }, name, todo, record, { timeout, weigh, label = '', ...setup }) {
  let scenario = 'mount';
  try {
    await withTab(browser, `${site.url}/${name}.html`, async ({ page, call, heap, measure }) => {
      const driver = `/drivers/${name}.js`;
      const loaded = call('load', { driver, columns: COLUMNS, rowHeight: ROW_HEIGHT, needle: NEEDLE, ...setup });
      const unsupported = await within(120_000, loaded);
      const rawMB = await within(2 * timeout, heap(weigh ? 2 : 1));
      for (; scenario; scenario = todo.shift()) {
        if (unsupported.includes(scenario)) {
          record(scenario + label, { error: 'n/a' });
          continue;
        }
        const id = `${name}-${scenario}${label}`;
        const sample = await within(timeout + 500, measure(id, 'measure', scenario, timeout));
        if (shots) await page.screenshot({ path: join(shots, `${id}.png`) });
        await within(2 * timeout, call('verifyAndReset', scenario, timeout));
        record(scenario + label, sample);
      }
      scenario = 'heap';
      if (weigh) record(scenario, { MB: (await within(2 * timeout, heap())) - rawMB, rawMB });
    });
  } catch (error) {
    console.error(`  ${name} ${scenario}${label}: ${firstLine(error)}`);
    record(scenario + label, { error: firstLine(error) });
    if (scenario === 'mount') for (const rest of todo.splice(0)) record(rest + label, { error: 'did not mount' });
  }
}

const recorder = (samples, round) => (scenario, sample) => ((samples[scenario] ??= [])[round] ??= sample);

function prepare(site, rowCount) {
  const rows = makeRows(rowCount);
  return { parts: serveRows(site, 'rows', rows), answers: makeAnswers(rows) };
}

/** Gives the samples by grid, scenario and round. */
export async function compareGrids(run, rowCount) {
  const { names, scenarios, rounds, shots } = run;
  const setup = { ...prepare(run.site, rowCount), timeout: 1000 * (run.timeout ?? (rowCount > 200_000 ? 30 : 15)) };
  const results = Object.fromEntries(names.map((name) => [name, {}]));
  if (shots) mkdirSync(shots, { recursive: true });
  for (let round = 0; round < rounds; round++) {
    for (const name of names.map((_, i) => names[(i + round) % names.length])) {
      const failed = (scenario) => results[name][scenario]?.some((sample) => sample.error);
      if (failed('mount')) continue;
      const started = Date.now();
      const record = recorder(results[name], round);
      const due = (each) => scenarios.includes(each) && !failed(each) && !(round && FIRST_ROUND_ONLY.includes(each));
      const todo = PLAIN.filter(due);
      do await visit(run, name, todo, record, { ...setup, weigh: !round });
      while (todo.length);
      if (failed('mount')) continue;
      if (due('formatted')) {
        await visit(run, name, ['scroll', 'jump'], record, { ...setup, formatted: true, label: 'Formatted' });
      }
      if (due('reach') && rowCount * TALL_ROW_HEIGHT > MAX_ELEMENT_HEIGHT) {
        await visit(run, name, ['reach'], record, { ...setup, rowHeight: TALL_ROW_HEIGHT, label: 'Tall' });
      }
      console.error(
        `${rowCount} rows, round ${round + 1}/${rounds}: ${name}, ${Math.round((Date.now() - started) / 1000)} s`,
      );
    }
  }
  return results;
}

/** Gridwright's samples for scrolling the same rows with 12 columns and with 500. */
export async function compareWidths(run) {
  const narrow = makeRows(WIDE.rows);
  const { rows, columns } = widen(narrow, WIDE.columns);
  const [narrowParts, parts] = [serveRows(run.site, 'narrow', narrow), serveRows(run.site, 'wide', rows)];
  const setup = { answers: {}, timeout: 15_000 };
  const samples = {};
  await serveDrivers(run.site, ['gridwright']);
  for (let round = 0; round < run.rounds; round++) {
    const record = recorder(samples, round);
    await visit(run, 'gridwright', ['scroll'], record, { ...setup, parts: narrowParts, label: 'Narrow' });
    await visit(run, 'gridwright', ['scroll', 'across'], record, { ...setup, parts, columns, label: 'Wide' });
  }
  return samples;
}
