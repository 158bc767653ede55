/*
 * Sorting
 * Click a heading to sort, and hold Shift to add another. The service does the sorting, through references too.
 */
import { html, type SortTerm, type RenderResult } from 'gridwright';

const sort: SortTerm[] = [{ path: 'ShipCountry' }, { path: 'Freight', direction: 'desc' }];

export default (): RenderResult => html`<gw-grid entity="Orders" .sort=${sort}></gw-grid>`;
