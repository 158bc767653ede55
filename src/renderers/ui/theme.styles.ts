import { css } from 'lit';

/** The public `--gw-…` tokens with their defaults, under the short private names that our styles use. */
export const theme = css`
  :host {
    --_background: var(--gw-background, light-dark(#fff, #17181c));
    --_surface: var(--gw-surface, light-dark(#f7f8fa, #1e2025));
    --_text: var(--gw-text, light-dark(#1c2028, #e7e9ee));
    --_muted: var(--gw-muted-text, light-dark(#5b6270, #a2a8b5));
    --_border: var(--gw-border, light-dark(#e3e5ea, #2e3138));
    --_accent: var(--gw-accent, light-dark(#3b55d9, #93a5ff));
    --_danger: var(--gw-danger, light-dark(#bf2a2a, #ff948c));
    --_warning: var(--gw-warning, light-dark(#8a5a00, #f0c060));
    --_radius: var(--gw-radius, 6px);
    --_control: var(--gw-control-height, 32px);
    --_outline: color-mix(in srgb, var(--_muted) 70%, var(--_background));
    --_hover: color-mix(in srgb, var(--_text) 4%, var(--_background));
    --_tint: color-mix(in srgb, var(--_accent) 10%, var(--_background));
    color: var(--_text);
    font: var(--gw-font-size, 14px) / 1.4 var(--gw-font-family, Inter, system-ui, sans-serif);
    box-sizing: border-box;
  }
  :host([hidden]), [hidden] { display: none !important; }
  *, ::before, ::after { box-sizing: border-box; }
  :focus-visible { outline: 2px solid var(--_accent); outline-offset: 1px; }
  .icon { flex: none; width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round; }
  .icon.mirrored:dir(rtl) { scale: -1 1; }
  .visually-hidden { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
  @media (prefers-reduced-motion: reduce) {
    *, ::before, ::after { animation: none !important; transition: none !important; }
  }
`;
