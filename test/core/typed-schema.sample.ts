// Compiled, never run. Each `@ts-expect-error` is itself an error if the line below it compiles.
import { createStore, defineSchema, memory, type RowOf, type Store, type ValueAt } from '../../src/entries/core.js';

const schema = defineSchema({
  Orders: {
    key: ['id'],
    properties: {
      id: { type: 'integer' },
      freight: { type: 'decimal' },
      status: { type: 'enum', options: [{ value: 'open' }, { value: 'sent' }] },
      place: { type: 'object', properties: { city: { type: 'string' } } },
      customer: { type: 'reference', entity: 'Customers' },
    },
  },
  Customers: {
    key: ['id'],
    properties: { id: { type: 'string' }, orders: { type: 'collection', entity: 'Orders' } },
  },
});
const typed = createStore({ adapter: memory({}), schema });

await typed.query('Orders', { select: ['place.city', 'customer.orders.freight'], sort: [{ path: 'customer.id' }] });
// @ts-expect-error an unknown entity
await typed.query('Ordres');
// @ts-expect-error an unknown path
await typed.query('Orders', { select: ['customer.name'] });
// @ts-expect-error an unknown path deep in a filter
await typed.count('Orders', { filter: { and: [{ not: { path: 'frieght', op: 'isEmpty' } }] } });
// @ts-expect-error an unknown path in the builder
typed.from('Orders').orderBy('place.town');
// @ts-expect-error an unknown operator
typed.from('Orders').where('id', 'equals', 1);

const order = await typed.get('Orders', 1);
export const freight: string | null | undefined = order?.freight;
export const status: ValueAt<typeof schema, 'Customers', 'orders.status'> = 'sent';
// @ts-expect-error a decimal is text
export const float: RowOf<typeof schema, 'Orders'> = { freight: 1.5 };
// @ts-expect-error no such option
export const lost: ValueAt<typeof schema, 'Orders', 'status'> = 'lost';

export const plain: Store = typed;
await plain.query('Anything', { select: ['at.all'] });

// An overlay describes only a part of the service, so it closes no names.
const overlaid = createStore({ adapter: memory({}), schema: { Orders: { properties: { freight: { min: 0 } } } } });
await overlaid.query('Orders', { select: ['shipCity'] });
await overlaid.query('Customers');
export const alsoPlain: Store = overlaid;
