import { css } from 'lit';

export const appStyles = css`
  :host { display: block; height: 640px; container-type: inline-size; }
  .frame { display: flex; height: 100%; border: 1px solid var(--_border); border-radius: calc(var(--_radius) + 2px); background: var(--_background); overflow: hidden; }
  .frame > .status { margin: auto; }
  nav { display: flex; flex: none; flex-direction: column; gap: 2px; width: var(--gw-app-navigation-width, 190px); padding: 12px 8px; border-inline-end: 1px solid var(--_border); background: var(--_surface); overflow: auto; }
  nav strong { padding: 6px 10px 10px; font-weight: 600; }
  nav a { flex: none; padding: 6px 10px; border-radius: var(--_radius); color: var(--_muted); font-weight: 500; text-decoration: none; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  nav a:hover { color: var(--_text); }
  nav a[aria-current] { background: var(--_tint); color: var(--_accent); }
  .page { position: relative; flex: 1; min-width: 0; min-height: 0; }
  .list, .record { position: relative; height: 100%; padding: 16px 20px 20px; overflow: auto; }
  .list { display: flex; flex-direction: column; }
  .list gw-grid { flex: 1; height: auto; min-height: 0; }
  header { display: grid; grid-template-columns: 1fr auto; align-items: center; gap: 0 12px; margin-bottom: 14px; }
  h2 { margin: 0; font-size: 1.3em; font-weight: 600; overflow-wrap: anywhere; }
  h2:focus-visible { outline: 0; }
  h3 { margin: 0 0 8px; font-size: 1em; font-weight: 600; }
  .back { display: flex; grid-column: 1 / -1; align-items: center; justify-self: start; gap: 2px; min-height: 24px; margin-inline-start: -4px; color: var(--_muted); text-decoration: none; }
  .back:hover { color: var(--_text); }
  .related { margin-top: 28px; }
  .related gw-grid { height: 340px; }
  .refusal { margin: 8px 0 0; color: var(--_danger); }
  .refusal:empty { margin: 0; }
  @container (width < 640px) {
    .frame { flex-direction: column; }
    nav { flex-direction: row; align-items: center; width: auto; padding: 8px; border-inline-end: 0; border-bottom: 1px solid var(--_border); }
    nav strong { padding-block: 0; white-space: nowrap; }
    .list, .record { padding: 12px; }
  }
  @media (forced-colors: active) {
    nav a[aria-current] { text-decoration: underline; }
  }
`;
