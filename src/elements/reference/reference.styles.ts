import { css } from 'lit';

export const referenceStyles = css`
  gw-reference { display: block; }
  gw-reference .box:not(:hover, :focus-within) > .input.input.input { --_end: 32px; }
  gw-reference .box:not(:hover, :focus-within) .box-buttons > :not(:last-child) { opacity: 0; }
  .suggestions { width: max-content; max-width: min(480px, 100vw - 16px); overflow: hidden; }
  .suggestions:popover-open { display: flex; flex-direction: column; }
  .suggestions [role='listbox'] { min-height: 0; max-height: calc(9 * var(--_control)); overflow: auto; overscroll-behavior: contain; scroll-padding-bottom: var(--_control); }
  .suggestions .menu-item > span { flex: 1; padding-block: 4px; overflow-wrap: anywhere; }
  .suggestions small { color: var(--_muted); }
  .suggestions .create { position: sticky; bottom: 0; color: var(--_accent); font-weight: 500; }
  .suggestions .create:not(:hover, .active) { border-radius: 0; background: var(--_background); box-shadow: 0 -1px var(--_border); }
  .suggestions .create .icon { color: inherit; }
  .suggestions p { display: flex; align-items: center; gap: 8px; margin: 0; padding: 6px 8px; color: var(--_muted); }
  .suggestions .failed > span { flex: 1; color: var(--_danger); overflow-wrap: anywhere; }
  @media (forced-colors: active) { .suggestions .active { outline: 2px solid Highlight; } }
`;
