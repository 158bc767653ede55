import { css } from 'lit';

/** For any shadow root that shows the built-in viewers. `--_thumbnail` is a picture's height. */
export const viewStyles = css`
  .link { padding: 0; border: 0; background: none; color: var(--_accent); font: inherit; text-align: start; text-decoration: underline; text-decoration-color: color-mix(in srgb, currentColor 35%, transparent); text-underline-offset: 2px; cursor: pointer; }
  .link:hover { text-decoration-color: currentColor; }
  .swatch { display: inline-block; flex: none; width: 14px; height: 14px; margin-inline-end: 6px; border-radius: 4px; box-shadow: inset 0 0 0 1px rgb(128 128 128 / 0.4); vertical-align: -2px; forced-color-adjust: none; }
  .attachment { display: inline-flex; align-items: center; gap: 6px; max-width: 100%; margin-inline-end: 8px; vertical-align: middle; }
  .attachment > :is(.icon, small) { flex: none; color: var(--_muted); }
  .attachment > .link { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .thumbnail { flex: none; height: var(--_thumbnail, 22px); max-width: calc(2 * var(--_thumbnail, 22px)); border-radius: 4px; object-fit: contain; }
  .thumbnail.broken { background: var(--_border); }
`;
