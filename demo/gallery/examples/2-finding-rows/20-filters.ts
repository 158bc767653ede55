/*
 * Filters
 * A heading's menu has a filter for its type and a list of its distinct values; Filter builds nested
 * conditions. What is active shows as chips. The `fixed-filter` here keeps out unshipped orders, and cannot be
 * removed.
 */
import { html, type Filter, type RenderResult } from 'gridwright';

const filter: Filter = {
  and: [
    { path: 'ShipCountry', op: 'in', value: ['Germany', 'France'] },
    { path: 'Freight', op: 'gt', value: 50 },
  ],
};

export default (): RenderResult => html`
  <gw-grid entity="Orders" searchable .filter=${filter}
    fixed-filter='{ "not": { "path": "ShippedDate", "op": "isEmpty" } }'></gw-grid>
`;
