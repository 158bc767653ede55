const GAP = 4;
const MARGIN = 8;

/**
 * Puts an open popover under its anchor, or above it where there is more room, and keeps it on screen.
 * With `mayCover`, one that fits on neither side lies over the anchor rather than being cut short.
 */
function placePopup(popup: HTMLElement, anchor: Element, mayCover = false): void {
  const { clientWidth, clientHeight } = document.documentElement;
  const box = anchor.getBoundingClientRect();
  const bottom = Math.min(clientHeight, innerHeight) - MARGIN;
  const below = bottom - box.bottom - GAP;
  const above = box.top - GAP - MARGIN;
  const flipped = popup.scrollHeight > below && above > below;
  const covers = mayCover && popup.scrollHeight > Math.max(above, below);
  popup.style.maxHeight = `${Math.max(covers ? bottom - MARGIN : flipped ? above : below, 80)}px`;
  const { offsetWidth: width, offsetHeight: height } = popup;
  const start = getComputedStyle(anchor).direction === 'rtl' ? box.right - width : box.left;
  popup.style.left = `${Math.max(MARGIN, Math.min(start, clientWidth - width - MARGIN))}px`;
  const top = flipped ? box.top - GAP - height : box.bottom + GAP;
  popup.style.top = `${covers ? Math.max(MARGIN, Math.min(top, bottom - height)) : top}px`;
}

/** Keeps a popover by its anchor while either changes size or the page scrolls; returns the function that stops it. */
export function followAnchor(popup: HTMLElement, anchor: Element, mayCover = false): () => void {
  let frame = 0;
  let last = '';
  // Scroll events do not leave shadow roots, so watching the boxes is the one way that sees every move.
  const check = (): void => {
    const { top, left } = anchor.getBoundingClientRect();
    const now = [top, left, popup.scrollHeight, popup.offsetWidth, innerWidth, innerHeight].join();
    if (now !== last && anchor.isConnected) placePopup(popup, anchor, mayCover);
    last = now;
    if (popup.isConnected) frame = requestAnimationFrame(check);
  };
  check();
  return () => cancelAnimationFrame(frame);
}
