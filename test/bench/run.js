// Measures a built checkout in Chromium and prints the tables. See README.md.
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { BUDGETS } from './lib/budgets.js';
import { compareGrids, serveDrivers } from './lib/compare.js';
import { writeSection } from './lib/document.js';
import { readOptions } from './lib/options.js';
import { measurePostgres } from './lib/postgres.js';
import { detailsTable, targetsTable } from './lib/report.js';
import { startSite } from './lib/site.js';
import { firstLine, launchBrowser } from './lib/tab.js';
import { table, verdict } from './lib/tables.js';

const options = readOptions();
const run = { ...options, browser: await launchBrowser(), site: await startSite() };
const raw = {};

function conditions() {
  const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, load average ${loadavg()[1].toFixed(1)}`;
  return `Chromium ${run.browser.version()} on ${machine}, ${new Date().toISOString().slice(0, 10)}.`;
}

async function publish(section, text, { write = options.write } = {}) {
  console.log(`\n## ${section}\n\n${text}`);
  if (write) await writeSection(section, text);
  if (options.json) writeFileSync(options.json, JSON.stringify(raw, null, 1));
}

async function compare() {
  const sizes = await serveDrivers(run.site, run.names);
  for (const rowCount of run.rowCounts) {
    const results = (raw[rowCount] = await compareGrids(run, rowCount));
    const caption = `Medians of ${run.rounds} ${run.rounds === 1 ? 'round' : 'rounds'}. ${conditions()}`;
    await publish(`targets-${rowCount}`, `${targetsTable(results, rowCount)}\n\n${caption}`);
    await publish(`details-${rowCount}`, detailsTable(results, sizes));
  }
}

async function budgets(names) {
  const rows = [];
  for (const name of names) {
    console.error(`Measuring: ${name}`);
    rows.push(...(await BUDGETS[name](run).catch((error) => [[name, `FAIL (${firstLine(error)})`, '', false]])));
  }
  const cells = rows.map(([title, measured, target = '', met]) => [title, measured, target, verdict(met)]);
  const write = Boolean(options.write) && names.length === Object.keys(BUDGETS).length;
  await publish('budgets', `${table(['', 'Measured', 'Target', 'Met'], cells)}\n\n${conditions()}`, { write });
}

try {
  const budgetNames = Object.keys(BUDGETS).filter((name) => run.parts.includes(name));
  if (run.parts.includes('compare')) await compare();
  if (budgetNames.length) await budgets(budgetNames);
  if (run.parts.includes('postgres')) await publish('postgres', `${await measurePostgres(run)} ${conditions()}`);
} finally {
  await run.browser.close();
  await run.site.stop();
}
