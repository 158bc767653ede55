import { html, type TemplateResult } from 'lit';

// The icons of a plain grid, apart from the rest of the set so that it loads no others.
export const ALERT = 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5M8 5v3.5M8 11v.01';
export const ARROW_DOWN = 'M8 3v10M4 9l4 4 4-4';
export const ARROW_UP = 'M8 13V3M4 7l4-4 4 4';
export const CLOSE = 'M4 4l8 8M12 4l-8 8';
export const COLUMNS = 'M2 3h12v10H2zM6 3v10M10 3v10';
export const FILTER = 'M2 4h12M4.5 8h7M6.5 12h3';
export const LOCK = 'M3.5 7h9v6.5h-9zM5.5 7V5a2.5 2.5 0 0 1 5 0v2';
export const MORE = 'M8 3.25v.5M8 7.75v.5M8 12.25v.5';
export const SEARCH = 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.25 10.25L13.5 13.5';

/** A decorative icon. `mirrored` ones point the other way in right-to-left text. */
export function icon(path: string, mirrored = false): TemplateResult {
  return html`<svg class=${mirrored ? 'icon mirrored' : 'icon'} viewBox="0 0 16 16" aria-hidden="true"><path d=${path}></path></svg>`;
}
