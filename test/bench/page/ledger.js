// A grid over the GraphQL server, checked against the ids that the database itself gives.
import { createStore } from 'gridwright/core';
import { graphql } from 'gridwright/graphql';
import { timed, until } from './frames.js';
import { mountGrid } from './store-grid.js';

const PATIENCE = 60_000;
const ROWS_PER_STEP = 10;
const fields = ['entryId', 'name', 'country', 'amount', 'booked'];
let store, grid, screen, shown;

window.bench = {
  connect(url) {
    store = createStore({ adapter: graphql({ url }) });
  },

  /** Applies a view, goes to a row, and scrolls on from it without ever passing a row that is not painted. */
  show: (view, from, further, ids) =>
    timed(async () => {
      if (!grid) ({ grid, screen } = mountGrid({ store, entity: 'Entry', fields }));
      const changed = shown !== (shown = JSON.stringify(view));
      if (changed) Object.assign(grid, { sort: [], filter: undefined }, view);
      for (let step = 0; step <= further; step += ROWS_PER_STEP) {
        // A new view starts at the top by itself.
        if (!changed) grid.scrollToRow(from + step);
        await until(() => {
          const texts = screen.visible('entryId').map(({ text }) => text);
          return texts.every((text, i) => text === ids[step + i]) ? undefined : `row ${from + step} is "${texts[0]}"`;
        }, PATIENCE);
      }
    }),
};
