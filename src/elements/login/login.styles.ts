import { css } from 'lit';

export const loginStyles = css`
  :host { display: inline-flex; flex-wrap: wrap; align-items: center; gap: 8px 12px; max-width: 100%; min-height: var(--_control); }
  .user { display: inline-flex; align-items: center; gap: 8px; min-width: 0; font-weight: 500; }
  .avatar { display: grid; flex: none; place-items: center; width: 28px; height: 28px; border-radius: 50%; background: var(--_tint); color: var(--_accent); }
  bdi { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .problem { display: inline-flex; align-items: center; gap: 6px; margin: 0; color: var(--_danger); overflow-wrap: anywhere; }
  form { display: flex; flex-wrap: wrap; align-items: end; gap: 8px; }
  label { display: grid; gap: 2px; width: 160px; font-weight: 500; }
  .input { font-weight: 400; }
`;
