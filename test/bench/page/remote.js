// Jumps through a table that only the server has.
import { FULL_CAPABILITIES } from 'gridwright/adapter';
import { createStore } from 'gridwright/core';
import { remoteRow } from '../lib/data.js';
import { randomRows, until } from './frames.js';
import { mountGrid } from './store-grid.js';

const PATIENCE = 10_000;
const fields = Object.keys(remoteRow(0));
const properties = Object.fromEntries(fields.map((field) => [field, { type: typeof remoteRow(0)[field] }]));

const adapter = {
  describe: async () => ({ Rows: { key: ['id'], properties } }),
  capabilities: () => FULL_CAPABILITIES,
  query: async (_, { offset, limit }, { signal }) => (await fetch(`/remote?${offset},${limit}`, { signal })).json(),
  save: () => Promise.reject(new Error('The table is read-only.')),
};
let grid, screen, targets;

window.bench = {
  async mount(jumps) {
    ({ grid, screen } = mountGrid({ store: createStore({ adapter }), entity: 'Rows', fields, rowAt: remoteRow }));
    await until(() => screen.showsRow(0), PATIENCE);
    targets = randomRows(jumps, grid.total - 100);
  },
  async jump(count) {
    for (const target of targets.splice(0, count)) {
      grid.scrollToRow(target);
      await until(() => screen.showsRow(target, 1), PATIENCE);
    }
  },
};
