import type { Grid } from '../../grid/core/grid-core.js';
import { clamp } from '../../grid/core/scroll-math.js';
import type { Point } from './area.js';

/** Pixels scrolled in a frame, for each pixel that the pointer is outside the rows. */
const SCROLL_SPEED = 0.4;

interface DragHandlers {
  move(point: Point): void;
  /** Without an event, the drag was given up. */
  end?(event: MouseEvent | undefined): void;
}

/** The part of the screen that the rows take up. */
function boundsOf({ elements, viewport, rtl }: Grid): { top: number; bottom: number; left: number; right: number } {
  const box = elements.scroller.getBoundingClientRect();
  const top = elements.header.getBoundingClientRect().bottom;
  const left = rtl ? box.right - viewport.width : box.left;
  return { top, bottom: top + viewport.height, left, right: left + viewport.width };
}

/** The cell under the pointer, or the nearest one. It is worked out, since rows under a drag may not be drawn yet. */
function pointAt(grid: Grid, { clientX, clientY }: MouseEvent): Point {
  const { viewport, columns } = grid;
  const { top, left, right } = boundsOf(grid);
  const row = viewport.indexAt(viewport.top + clamp(clientY - top, 0, viewport.height - 1));
  const x = clamp(grid.rtl ? right - clientX : clientX - left, 0, viewport.width - 1);
  const offset =
    x < columns.pinned.start
      ? x
      : x >= viewport.width - columns.pinned.end
        ? x + Math.max(0, columns.width - viewport.width)
        : x + viewport.left;
  const data = columns.visible.filter((column) => !column.control);
  return {
    row: clamp(row, viewport.start, viewport.end - 1),
    column: (data.findLast((column) => column.offset <= offset) ?? data[0]!).index,
  };
}

function scrollTowards(grid: Grid, { clientX, clientY }: MouseEvent): void {
  const { top, bottom, left, right } = boundsOf(grid);
  const beyond = (at: number, low: number, high: number): number =>
    Math.round((at - clamp(at, low, high)) * SCROLL_SPEED);
  grid.viewport.scrollTo(grid.viewport.top + beyond(clientY, top, bottom));
  grid.elements.scroller.scrollLeft += beyond(clientX, left, right);
}

/** Follows the mouse from a press on a cell, and scrolls while it is held outside the rows. Gives the function that stops it. */
export function followDrag(grid: Grid, { move, end }: DragHandlers): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let latest: MouseEvent | undefined;
  const finish = (event?: MouseEvent): void => {
    if (listening.signal.aborted) return;
    listening.abort();
    end?.(event);
  };
  const onFrame = (): void => {
    if (listening.signal.aborted) return;
    if (latest) {
      scrollTowards(grid, latest);
      move(pointAt(grid, latest));
    }
    requestAnimationFrame(onFrame);
  };
  const onMouse = (event: MouseEvent): void => {
    if (event.type === 'mousemove' && !event.buttons) return finish();
    if (latest || event.type === 'mousemove') move(pointAt(grid, (latest = event)));
    if (event.type === 'mouseup') finish(event);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    finish();
  };
  const page = grid.host.ownerDocument;
  page.addEventListener('mousemove', onMouse, options);
  page.addEventListener('mouseup', onMouse, options);
  page.addEventListener('keydown', onKey, options);
  requestAnimationFrame(onFrame);
  return () => finish();
}
