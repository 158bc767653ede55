// Turns the samples of a comparison into tables.
import { figure, medianOf, problemOf, table, verdict } from './tables.js';

const PEERS = ['ag-grid', 'revogrid', 'slickgrid', 'tabulator', 'vaadin'];
const LONG_TASK_MS = 50;

/** Each scenario's name, and its targets by row count as a ratio to the best peer. */
const TIMED = {
  mount: ['Mount', { 1e5: 0.7, 1e6: 0.5 }],
  sortNumber: ['Sort numbers', { 1e5: 0.5, 1e6: 0.2 }],
  sortText: ['Sort text, peers ignoring the locale', { 1e5: 0.6, 1e6: 0.35 }],
  sortCollator: ['Sort text by locale', { 1e5: 0.35, 1e6: 0.15 }],
  wholeOrder: ['Whole order by locale', { 1e5: 0.6, 1e6: 0.6 }, 'sortCollator'],
  filter: ['Filter', { 1e5: 0.8, 1e6: 0.7 }],
  scroll: ['Scroll, per step', { 1e5: 0.8, 1e6: 0.8 }],
  jump: ['Jump, per step', { 1e5: 0.8, 1e6: 0.8 }],
  mountFormatted: ['Mount, formatted cells', {}],
  scrollFormatted: ['Scroll, formatted cells', {}],
  jumpFormatted: ['Jump, formatted cells', {}],
  search: ['Search', {}],
  group: ['Group', {}],
  idle: ['Idle frame', {}],
};
const QUERIES = ['sortNumber', 'sortText', 'sortCollator', 'wholeOrder', 'filter', 'search', 'group'];

function cell(samples, format) {
  if (!samples) return '';
  const problem = problemOf(samples);
  if (!problem) return format(samples);
  return ['n/a', 'timeout'].includes(problem) ? problem : `FAIL (${problem})`;
}

const cpuOf = (samples) => (samples && !problemOf(samples) ? medianOf(samples, 'cpu') : Infinity);
const cpuCell = (samples) => cell(samples, () => figure(cpuOf(samples)));

function spread(samples) {
  const all = samples.filter(Boolean).map(({ cpu }) => cpu);
  return `${Math.round((100 * (Math.max(...all) - Math.min(...all))) / cpuOf(samples))}%`;
}

/** Gridwright beside the best peer and its targets. */
export function targetsTable(results, rowCount) {
  const rows = Object.entries(TIMED).flatMap(([scenario, [title, targets, against = scenario]]) => {
    const peerCpu = (name) => cpuOf(results[name]?.[against]);
    const best = PEERS.reduce((leader, name) => (peerCpu(name) < peerCpu(leader) ? name : leader));
    const ours = results.gridwright?.[scenario];
    if (!ours || scenario === 'idle' || peerCpu(best) === Infinity) return [];
    const [ratio, target] = [cpuOf(ours) / peerCpu(best), targets[rowCount]];
    const row = [
      title,
      cpuCell(ours),
      cell(ours, spread),
      `${figure(peerCpu(best))} (${best})`,
      cpuCell(results.floor?.[scenario]),
      cell(ours, () => `${ratio.toFixed(2)}×`),
      target ? `${target}×` : '',
      verdict(target && ratio <= target),
    ];
    return [row];
  });
  return table(['CPU ms', 'Gridwright', 'Spread', 'Best peer', 'Floor', 'Ratio', 'Target', 'Met'], rows);
}

/** Everything that was measured, for every grid. */
export function detailsTable(results, sizes) {
  const names = Object.keys(results);
  const row = (title, scenario, format) => [title, ...names.map((name) => cell(results[name][scenario], format))];
  const times = (samples) => {
    const order = samples.find(Boolean).order;
    const note = ['code-unit', 'lowercased'].includes(order) ? ` (${order})` : '';
    return `${figure(cpuOf(samples))} / ${figure(medianOf(samples, 'wall'))}${note}`;
  };
  const longest = (samples) => {
    const ms = medianOf(samples, 'longest');
    return ms < LONG_TASK_MS ? `<${LONG_TASK_MS}` : figure(ms);
  };
  const rows = [
    ...Object.entries(TIMED).map(([scenario, [title]]) => row(title, scenario, times)),
    ...QUERIES.map((scenario) => row(`Longest task: ${TIMED[scenario][0].toLowerCase()}`, scenario, longest)),
    row('Heap over the rows, MB', 'heap', (samples) => figure(medianOf(samples, 'MB'))),
    row('Reaches the last row', 'reach', () => 'yes'),
    row('The same with 40 px rows', 'reachTall', () => 'yes'),
    ['All code in one bundle, kB gzip', ...names.map((name) => figure(sizes[name]))],
  ];
  return table(
    ['CPU / wall ms', ...names],
    rows.filter((cells) => cells.slice(1).some(Boolean)),
  );
}
