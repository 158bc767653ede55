import type { CSSResult } from 'lit';

/** Adds styles to a shadow root, once, for a feature that loads after the element. */
export function addStyles(root: ShadowRoot, ...styles: CSSResult[]): void {
  const missing = styles.map((style) => style.styleSheet!).filter((sheet) => !root.adoptedStyleSheets.includes(sheet));
  if (missing.length) root.adoptedStyleSheets = [...root.adoptedStyleSheets, ...missing];
}
