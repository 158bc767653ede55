import { createStore, memory, registerAdapter, withNames, type Adapter, type Row, type Store } from 'gridwright';
import { graphql } from 'gridwright/graphql';
import { indexeddb } from 'gridwright/indexeddb';
import { odata } from 'gridwright/odata';
import { rest } from 'gridwright/rest';
import { generateNorthwind } from '../../data/generate.js';
import { loadSettings } from '../site/settings.js';
import { northwind } from './northwind.js';

export type BackEndName = 'memory' | 'indexeddb' | 'rest' | 'odata' | 'graphql';

interface BackEnd {
  readonly label: string;
  readonly note: string;
  readonly url?: string;
  /** What the service itself calls its orders. */
  readonly orders: string;
}

export const BACK_ENDS: Record<BackEndName, BackEnd> = {
  memory: { label: 'Memory', note: 'Arrays in this tab, until you reload', orders: 'Orders' },
  indexeddb: { label: 'IndexedDB', note: 'Stored in this browser', orders: 'Orders' },
  rest: { label: 'REST', note: 'Platformatic on PostgreSQL', url: '/rest', orders: 'orders' },
  odata: { label: 'OData', note: 'ASP.NET Core on SQLite', url: '/odata', orders: 'Orders' },
  graphql: { label: 'GraphQL', note: 'PostGraphile on PostgreSQL', url: '/graphql', orders: 'Order' },
};

const given = (await loadSettings()).rows;
const rows: Record<string, Row[]> = given ?? generateNorthwind();
const inMemory = memory(rows);
const inBrowser = indexeddb({
  name: given ? 'gridwright-gallery-given' : 'gridwright-gallery',
  schema: northwind,
  entityAdded: (entity, upgrade) => upgrade.add(entity, rows[entity] ?? []),
});

// For the quick start, whose markup names its adapter.
registerAdapter('demo-memory', () => ({ ...inMemory, describe: async () => northwind }));
registerAdapter('demo-indexeddb', () => inBrowser);

function adapterFor(name: BackEndName, url = ''): Adapter {
  if (name === 'memory') return inMemory;
  if (name === 'indexeddb') return inBrowser;
  // This REST service cannot group or follow references, so the adapter is allowed to do that over the matching rows.
  const capabilities = { groups: true, sortRelated: true, filterRelated: true };
  const service = name === 'rest' ? rest({ url, capabilities }) : name === 'odata' ? odata({ url }) : graphql({ url });
  // One service says Orders.ShipCountry, another Order.shipCountry. This gives them all our names.
  return withNames(service, northwind);
}

export function northwindStore(name: BackEndName, url?: string): Store {
  return createStore({ adapter: adapterFor(name, url), schema: northwind });
}
