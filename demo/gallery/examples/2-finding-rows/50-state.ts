/*
 * Saved state
 * Sort, filter, group or move a column, then reload. `persist="url"` keeps the state in the address, and `"local"`
 * in the browser. It is also plain JSON in `grid.state`.
 */
import { html, type RenderResult } from 'gridwright';

function show({ detail }: HTMLElementEventMap['gw-state-change']): void {
  document.querySelector('output')!.value = JSON.stringify(detail.state);
}

export default (): RenderResult => html`
  <gw-grid entity="Products" searchable persist="url" @gw-state-change=${show}></gw-grid>
  <output></output>
`;
