import { css } from 'lit';

export const formStyles = css`
  :host { display: block; outline: 0; --_columns: var(--gw-form-columns, 3); }
  .form { display: flex; flex-direction: column; gap: var(--gw-field-gap, 16px); }
  .form > section + section > .title { margin-top: 8px; }
  .notice { padding: 10px 12px; border: 1px solid color-mix(in srgb, var(--_warning) 45%, var(--_background)); border-radius: var(--_radius); background: color-mix(in srgb, var(--_warning) 7%, var(--_background)); }
  .notice.line { display: flex; align-items: center; gap: 8px; }
  .notice.line > span { flex: 1; }
  .notice > .icon { color: var(--_warning); }
  .notice p { margin: 0; }
  .notice strong { font-weight: 600; }
  .conflict { display: grid; grid-template-columns: 1fr 1fr; gap: 4px 8px; margin-top: 10px; }
  .conflict > b { grid-column: 1 / -1; font-size: 0.93em; font-weight: 500; }
  .button.choice { flex-direction: column; align-items: start; justify-content: start; gap: 0; min-width: 0; padding: 6px 10px; font-weight: 400; text-align: start; white-space: pre-wrap; overflow-wrap: anywhere; }
  .button.choice:hover { border-color: var(--_accent); }
  .button.choice > small { color: var(--_accent); font-weight: 500; }
  .recovery, .actions { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
  .actions { padding-top: var(--gw-field-gap, 16px); border-top: 1px solid var(--_border); }
  .button.step { width: var(--_control); margin-inline-end: -8px; padding: 0; }
  .note { margin-inline-start: auto; color: var(--_muted); }
  .progress { display: flex; align-items: center; gap: 12px; color: var(--_muted); }
  .progress > progress { flex: 1; accent-color: var(--_accent); }
`;
