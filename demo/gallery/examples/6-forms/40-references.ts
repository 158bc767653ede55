/*
 * References
 * A reference searches the service as you type, and can create its target. A short list may be a drop-down, and what
 * is offered may depend on the record: here, only the customers in the order's ship country.
 */
import { html, type DataSet, type Filter, type RenderResult } from 'gridwright';

function inShipCountry(order: DataSet): Filter | undefined {
  const country = order.get('ShipCountry');
  return country ? { path: 'Country', op: 'eq', value: country } : undefined;
}

export default (): RenderResult => html`
  <gw-form entity="Orders" key="10250">
    <div class="columns">
      <gw-property path="ShipCountry"></gw-property>
      <gw-property path="Customer" .filter=${inShipCountry}></gw-property>
      <gw-property path="Customer.Phone" mode="view"></gw-property>
    </div>
    <div class="columns">
      <gw-property path="Employee" no-create></gw-property>
      <gw-property path="Shipper" picker="dropdown"></gw-property>
      <gw-property path="Shipper.Phone" mode="view"></gw-property>
    </div>
    <gw-save-button only-valid></gw-save-button>
  </gw-form>
`;
