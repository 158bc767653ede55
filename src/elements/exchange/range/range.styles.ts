import { css } from 'lit';

export const rangeStyles = css`
  .body [aria-selected] { user-select: none; -webkit-user-select: none; }
  .body .cell-editor { user-select: text; -webkit-user-select: text; }
  .body :is([data-edges], [data-handle]):not(.start, .end) { position: relative; }
  [part~='selected-cell']:not([part~='invalid-cell'], [part~='changed-cell']) { background: var(--_tint); }
  .body [data-edges]::after { content: ''; position: absolute; inset: 0; border: 0 solid var(--_accent); pointer-events: none; }
  .body [data-edges~='filling']::after { border-style: dashed; }
  .body [data-edges~='top']::after { border-top-width: 1px; }
  .body [data-edges~='bottom']::after { border-bottom-width: 1px; }
  .body [data-edges~='first']::after { border-inline-start-width: 1px; }
  .body [data-edges~='last']::after { border-inline-end-width: 1px; }
  .fill-handle { position: absolute; inset-inline-end: 0; bottom: 0; z-index: 1; width: 14px; height: 14px; cursor: crosshair; }
  .fill-handle::after { content: ''; position: absolute; inset-inline-end: 0; bottom: 0; width: 8px; height: 8px; border: solid var(--_background); border-width: 0; border-top-width: 1px; border-inline-start-width: 1px; background: var(--_accent); forced-color-adjust: none; }
  .range-summary { display: flex; flex-wrap: wrap; gap: 0 16px; margin-inline-start: auto; font-variant-numeric: tabular-nums; }
  .range-summary b { color: var(--_text); font-weight: 500; }
  @media (pointer: coarse) { .fill-handle { display: none; } }
`;
