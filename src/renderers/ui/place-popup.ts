const GAP = 4;
const MARGIN = 8;

/** Puts an open popover under its anchor, or above it where there is more room, and keeps it on screen. */
export function placePopup(popup: HTMLElement, anchor: Element): void {
  const { clientWidth, clientHeight } = document.documentElement;
  const box = anchor.getBoundingClientRect();
  const below = Math.min(clientHeight, innerHeight) - box.bottom - GAP - MARGIN;
  const above = box.top - GAP - MARGIN;
  const flipped = popup.scrollHeight > below && above > below;
  popup.style.maxHeight = `${Math.max(flipped ? above : below, 80)}px`;
  const { offsetWidth: width, offsetHeight: height } = popup;
  const start = getComputedStyle(anchor).direction === 'rtl' ? box.right - width : box.left;
  popup.style.left = `${Math.max(MARGIN, Math.min(start, clientWidth - width - MARGIN))}px`;
  popup.style.top = `${flipped ? box.top - GAP - height : box.bottom + GAP}px`;
}

/** Keeps a popover by its anchor while either changes size or the page scrolls; returns the function that stops it. */
export function followAnchor(popup: HTMLElement, anchor: Element): () => void {
  let frame = 0;
  let last = '';
  // Scroll events do not leave shadow roots, so watching the boxes is the one way that sees every move.
  const check = (): void => {
    const { top, left } = anchor.getBoundingClientRect();
    const now = [top, left, popup.scrollHeight, popup.offsetWidth, innerWidth, innerHeight].join();
    if (now !== last && anchor.isConnected) placePopup(popup, anchor);
    last = now;
    if (popup.isConnected) frame = requestAnimationFrame(check);
  };
  check();
  return () => cancelAnimationFrame(frame);
}
