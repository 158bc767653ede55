// A Gridwright grid over a store, with the same size and the same checks as in the comparison.
import 'gridwright/grid';
import { box } from './frames.js';
import { HEADER, screenOf } from './screen.js';

const ROW_HEIGHT = 28;

export function mountGrid({ store, entity, fields, rowAt }) {
  const grid = Object.assign(document.createElement('gw-grid'), {
    store,
    entity,
    columns: fields.map((path) => ({ path, width: 98, format: String })),
  });
  grid.style.cssText = `height:100%;--gw-row-height:${ROW_HEIGHT}px;--gw-header-height:${HEADER}px`;
  box.append(grid);
  const cells = (column) => grid.shadowRoot.querySelectorAll(`[role="gridcell"][aria-colindex="${column + 1}"]`);
  const columns = fields.map((field) => ({ field, width: 98 }));
  return { grid, screen: screenOf({ driver: { cells }, columns, rowAt, rowHeight: ROW_HEIGHT }) };
}
