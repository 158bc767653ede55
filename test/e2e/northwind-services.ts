// Asks each server for Northwind's orders in its own protocol, without Gridwright.
// `find` gives the orders with a ship name as [key, freight]; `whole` gives an order's customer and lines.

const json = async (url, init) => (await fetch(url, init)).json();

async function graphql(url, query, variables) {
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables }),
  };
  return (await json(`${url}/graphql`, init)).data;
}

const numbers = (rows, ...names) => rows.map((row) => names.map((name) => Number(row[name]))).sort(([a], [b]) => a - b);

export const SERVICES = {
  rest: {
    entity: 'orders',
    find: async (url, name) =>
      numbers(await json(`${url}/rest/orders/?where.shipName.eq=${encodeURIComponent(name)}`), 'orderId', 'freight'),
    whole: async (url, key) => ({
      customer: (await json(`${url}/rest/customers/${(await json(`${url}/rest/orders/${key}`)).customerId}`))
        .companyName,
      lines: numbers(
        await json(`${url}/rest/orderDetails/?where.orderId.eq=${key}`),
        'productId',
        'unitPrice',
        'quantity',
      ),
    }),
  },
  graphql: {
    entity: 'Order',
    async find(url, name) {
      const query =
        'query ($name: String) { allOrders(filter: { shipName: { equalTo: $name } }) { nodes { orderId freight } } }';
      return numbers((await graphql(url, query, { name })).allOrders.nodes, 'orderId', 'freight');
    },
    async whole(url, key) {
      const query = `query ($key: Int!) { order: orderByOrderId(orderId: $key) {
        customer: customerByCustomerId { companyName } lines: orderDetailsByOrderId { nodes { productId unitPrice quantity } } } }`;
      const { customer, lines } = (await graphql(url, query, { key })).order;
      return { customer: customer.companyName, lines: numbers(lines.nodes, 'productId', 'unitPrice', 'quantity') };
    },
  },
  odata: {
    entity: 'Orders',
    async find(url, name) {
      const filter = encodeURIComponent(`ShipName eq '${name.replaceAll("'", "''")}'`);
      return numbers((await json(`${url}/odata/Orders?$filter=${filter}`)).value, 'OrderID', 'Freight');
    },
    async whole(url, key) {
      const { Customer, Details } = await json(`${url}/odata/Orders(${key})?$expand=Customer,Details`);
      return { customer: Customer.CompanyName, lines: numbers(Details, 'ProductID', 'UnitPrice', 'Quantity') };
    },
  },
};
