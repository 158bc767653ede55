import { css } from 'lit';

export const collectionStyles = css`
  :host { display: block; grid-column: 1 / -1; min-width: 0; }
  .label { margin-bottom: 6px; font-weight: 600; }
  gw-grid { height: auto; max-height: var(--gw-collection-max-height, 420px); }
  gw-grid.candidates { height: min(420px, 60dvh); max-height: none; }
  .problem, .message { margin: 6px 0 0; color: var(--_muted); font-size: 0.93em; }
  .problem:empty { margin: 0; }
  .problem, .message.error { color: var(--_danger); }
  .message.warning { color: var(--_warning); }
  .apart { margin-inline-end: auto; }
`;
