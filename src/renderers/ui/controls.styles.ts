import { css } from 'lit';

/** `.button` (also `.primary`, `.danger`, `.quiet`, `.square`), `.input`, and the `.spinner`. */
export const controls = css`
  .button, .input {
    min-height: var(--_control);
    margin: 0;
    border: 1px solid var(--_outline);
    border-radius: var(--_radius);
    background: var(--_background);
    color: inherit;
    font: inherit;
  }
  .input { width: 100%; min-width: 0; padding: 0 10px; }
  /* Otherwise -1 is shown as 1- while it is typed. */
  :where(input.input):dir(rtl) { unicode-bidi: plaintext; text-align: right; }
  .input::placeholder { color: var(--_muted); opacity: 1; }
  .input:focus-visible { outline-offset: -1px; }
  .input[aria-invalid='true'] { border-color: var(--_danger); outline-color: var(--_danger); }
  .button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    padding: 0 12px;
    border-color: color-mix(in srgb, var(--_outline) 45%, var(--_background));
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  .button:hover { background: var(--_hover); }
  .button.primary { --_fill: var(--_accent); border-color: transparent; background: var(--_fill); color: var(--_background); }
  .button.primary:hover { background: color-mix(in srgb, var(--_fill) 86%, var(--_text)); }
  .button.danger { --_fill: var(--_danger); }
  .button.danger:not(.primary) { color: var(--_danger); }
  .button.quiet { border-color: transparent; background: none; color: var(--_muted); }
  .button.quiet:hover { background: color-mix(in srgb, var(--_text) 8%, transparent); color: var(--_text); }
  .button.square { width: 24px; min-height: 24px; padding: 0; }
  .button:disabled, .button[aria-disabled='true'] { opacity: 0.5; cursor: default; }
  input[type='checkbox'], input[type='radio'] { flex: none; width: 16px; height: 16px; margin: 0; accent-color: var(--_accent); }
  .spinner {
    flex: none;
    width: 16px;
    height: 16px;
    border: 2px solid var(--_border);
    border-top-color: var(--_accent);
    border-radius: 50%;
    animation: spin 0.8s linear infinite;
  }
  @media (forced-colors: active) { .spinner { border-color: Canvas; border-top-color: CanvasText; } }
  @keyframes spin { to { rotate: 1turn; } }
`;
