import { css } from 'lit';
import { addStyles } from '../../../../renderers/ui/adopt-styles.js';
import type { PlacedColumn } from '../../core/column.js';
import { HEADER } from '../../core/focus-controller.js';
import type { Grid } from '../../core/grid-core.js';
import { moveColumn, resized } from './column-changes.js';

type Drag = (event: PointerEvent) => void;

/** Near an edge by this much, dragging scrolls. */
const SCROLL_ZONE = 40;

const styles = css`
  .header [data-drop='before'] { border-inline-start: 2px solid var(--_accent); }
  .header [data-drop='after'] { border-inline-end: 2px solid var(--_accent); }
  .header [data-drop='self'] { opacity: 0.5; }
`;

function resize(grid: Grid, column: PlacedColumn, down: PointerEvent): Drag {
  const before = grid.columns.changes;
  return (event) => {
    const columns = resized(grid, column, column.width + (event.clientX - down.clientX) * (grid.rtl ? -1 : 1));
    if (event.type === 'pointerup') return grid.change({ columns });
    grid.columns.changes = event.type === 'pointercancel' ? before : columns;
    grid.host.requestUpdate();
  };
}

function move(grid: Grid, column: PlacedColumn): Drag {
  const { scroller, header } = grid.elements;
  const heading = (of: PlacedColumn): HTMLElement | undefined => grid.body.cellAt(HEADER, of);
  addStyles(grid.root, styles);
  return ({ type, clientX }) => {
    for (const marked of header.querySelectorAll('[data-drop]')) marked.removeAttribute('data-drop');
    const under = grid.columns.visible.filter((each) => {
      const box = heading(each)?.getBoundingClientRect();
      return !each.control && box && clientX >= box.left && clientX < box.right;
    });
    const target = under.find((each) => each.pinned) ?? under[0];
    const other = target?.path === column.path ? undefined : target;
    if (type === 'pointerup' && other) moveColumn(grid, column, other);
    if (type !== 'pointermove') return;
    heading(column)?.setAttribute('data-drop', 'self');
    if (other) heading(other)?.setAttribute('data-drop', other.index < column.index ? 'before' : 'after');
    const { left, right } = scroller.getBoundingClientRect();
    scroller.scrollLeft += Math.max(0, clientX - right + SCROLL_ZONE) - Math.max(0, left + SCROLL_ZONE - clientX);
  };
}

/** Gives the function that carries a drag on, with each of its pointer events. */
export function dragColumn(grid: Grid, column: PlacedColumn, down: PointerEvent, resizing: boolean): Drag {
  return resizing ? resize(grid, column, down) : move(grid, column);
}
