import { css, html } from 'lit';
import { addStyles } from '../../../../renderers/ui/adopt-styles.js';
import { slotStyle } from '../../core/cell-view.js';
import type { PlacedColumn } from '../../core/column.js';
import type { Feature } from '../../core/feature.js';
import type { Grid } from '../../core/grid-core.js';

const styles = css`
  .header .spanning .cell { border-inline-end: 1px solid var(--_border); }
  .spanning .label { position: sticky; inset-inline-start: 12px; }
`;

/** Neighbouring columns of one group on one side. */
function runsOf(columns: readonly PlacedColumn[]): PlacedColumn[][] {
  const runs: PlacedColumn[][] = [];
  for (const column of columns) {
    const last = runs.at(-1)?.[0];
    if (last && last.definition.group === column.definition.group && last.pinned === column.pinned)
      runs.at(-1)!.push(column);
    else runs.push([column]);
  }
  return runs;
}

/** A second header row, over the columns that declare a `group`. */
export function create(grid: Grid): Feature {
  addStyles(grid.root, styles);
  return {
    headerRow: () =>
      html`<div role="row" class="spanning" aria-rowindex="1">${runsOf(grid.columns.visible).map((run) => {
        const [first, last] = [run[0]!, run.at(-1)!];
        const column = {
          ...first,
          width: last.offset + last.width - first.offset,
          inset: Math.min(first.inset, last.inset),
        };
        const { group } = first.definition;
        return html`<div role=${group ? 'columnheader' : 'gridcell'} part="header-cell" class="cell ${first.pinned ?? ''}" aria-colindex=${first.index + 1}
        aria-colspan=${run.length} .style=${slotStyle({ column, gap: 0 })}><span class="label">${group}</span></div>`;
      })}</div>`,
  };
}
