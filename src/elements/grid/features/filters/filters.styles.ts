import { css } from 'lit';

export const filterStyles = css`
  .filter-form { display: grid; gap: 8px; width: 280px; max-width: 100%; padding: 6px; }
  .filter-form.builder { width: 620px; }
  .filter-form hr { width: calc(100% + 20px); margin: 0 -10px; }
  .filter-form select.input { padding-inline: 6px; }
  .filter-form footer { display: flex; justify-content: end; gap: 6px; }
  .rules { display: grid; gap: 8px; }
  .rules .rules { padding: 8px; border: 1px solid var(--_border); border-radius: var(--_radius); background: var(--_surface); }
  .rule, .rules-head, .rules-foot { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
  .rules-head { justify-content: space-between; }
  .rules-head .input { width: auto; }
  .rules-foot .button { min-height: 24px; padding: 0 6px; }
  .rule > .input, .rule > span { flex: 1 1 110px; width: 0; }
  .rule .problem { flex-basis: 100%; margin: 0; color: var(--_danger); font-size: 0.93em; }
  .values { max-height: 220px; margin: 0 -6px; overflow: auto; }
  .values .menu-item span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .values-note { display: flex; align-items: center; gap: 8px; margin: 0; color: var(--_muted); font-size: 0.93em; }
`;
