/*
 * Detail templates
 * `detail` also takes a function of the row. What it gives may be of any height.
 */
import { html, type Row, type RenderResult } from 'gridwright';

const card = (customer: Row): RenderResult => html`
  <p><strong>${customer.ContactName}</strong>, ${customer.ContactTitle}</p>
  <p>${customer.Address}<br />${customer.PostalCode} ${customer.City}<br />${customer.Country}</p>
`;

export default (): RenderResult => html`<gw-grid entity="Customers" .detail=${card}></gw-grid>`;
