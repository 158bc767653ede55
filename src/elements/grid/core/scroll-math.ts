/** Below every engine's limit on an element's height, and low enough for positions to stay whole pixels. */
export const MAX_CANVAS_HEIGHT = 8_000_000;

/** The stretch at each end where the scrollbar moves one to one, so that wheel and touch arrive at the ends exactly. */
const EDGE = 100_000;

/** Maps a position between two scroll ranges, of which one may be compressed. Swapping the ranges inverts it. */
export function mapScroll(position: number, from: number, to: number): number {
  if (from === to || position <= EDGE) return position;
  if (position >= from - EDGE) return to - (from - position);
  return EDGE + ((position - EDGE) * (to - 2 * EDGE)) / (from - 2 * EDGE);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}

/** The scroll position nearest to the present one that shows a stretch; its start, if it is too long to fit. */
export function revealing(position: number, room: number, start: number, size: number): number {
  return Math.min(start, Math.max(position, start + size - room));
}
