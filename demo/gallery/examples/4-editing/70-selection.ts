/*
 * Selection and bulk edits
 * Tick rows, Shift-click a range, or select all, loaded or not. Then edit or delete them together, with progress.
 */
import { html, type RenderResult } from 'gridwright';

function show({ detail }: HTMLElementEventMap['gw-selection-change']): void {
  document.querySelector('output')!.value = JSON.stringify(detail);
}

export default (): RenderResult => html`
  <gw-grid entity="Orders" selection="rows" editing="dialog" @gw-selection-change=${show}></gw-grid>
  <output></output>
`;
