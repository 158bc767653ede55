import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { BUDGETS } from './budgets.js';
import { BENCH } from './bundle.js';
import { SCENARIOS } from './compare.js';

const PARTS = ['compare', ...Object.keys(BUDGETS), 'postgres'];
const FLAGS = ['parts', 'only', 'scenarios', 'rows', 'rounds', 'timeout', 'json', 'shots'];

function quit(message) {
  console.error(message);
  process.exit(2);
}

function parse() {
  const options = {
    ...Object.fromEntries(FLAGS.map((flag) => [flag, { type: 'string' }])),
    write: { type: 'boolean' },
  };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return quit(`${error.message}\nThe options are in test/bench/README.md.`);
  }
}

export function readOptions() {
  const args = parse();
  function list(flag, all, usual = all) {
    const chosen = args[flag]?.split(',') ?? usual;
    return chosen.every((item) => all.includes(item)) ? chosen : quit(`--${flag} takes any of: ${all.join(', ')}`);
  }
  function integer(flag, text, min) {
    const value = Number(text);
    return Number.isInteger(value) && value >= min ? value : quit(`--${flag} takes an integer of at least ${min}`);
  }
  const narrowed = args.only || args.scenarios;
  if (args.write && narrowed) quit('--write needs every grid and scenario, so leave out --only and --scenarios.');
  const drivers = readdirSync(join(BENCH, 'drivers')).map((file) => file.replace(/\.js$/, ''));
  return {
    ...args,
    parts: list('parts', PARTS, narrowed ? ['compare'] : args.write ? PARTS : PARTS.slice(0, -1)),
    names: list('only', [...new Set(['gridwright', ...drivers])]),
    scenarios: list('scenarios', ['mount', ...SCENARIOS]),
    rowCounts: (args.rows ?? '100000,1000000').split(',').map((text) => integer('rows', text, 10_000)),
    rounds: integer('rounds', args.rounds ?? 3, 1),
    timeout: args.timeout && integer('timeout', args.timeout, 1),
  };
}
