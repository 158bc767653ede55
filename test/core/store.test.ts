import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createStore, memory } from '../../src/entries/core.js';
import { readNorthwind, skipWithoutSharedData } from '../support/needs.js';

describe('a store over Northwind in memory', { skip: skipWithoutSharedData() }, () => {
  const open = () => createStore({ adapter: memory(readNorthwind()) });

  it('counts, filters and sorts', async () => {
    const store = open();
    assert.equal(await store.count('Orders'), 830);
    assert.equal(await store.count('Orders', { filter: { path: 'ShipCountry', op: 'eq', value: 'Germany' } }), 122);
    const dearest = await store.from('Orders').orderBy('Freight', 'desc').select('Customer.CompanyName').first();
    assert.deepEqual(dearest, { OrderID: 10540, Customer: { CustomerID: 'QUICK', CompanyName: 'QUICK-Stop' } });
  });

  it('reads by a composite key', async () => {
    assert.equal((await open().get('OrderDetails', { OrderID: 10248, ProductID: 42 })).Quantity, 10);
  });

  it('names the nearest entity and path for a typo', async () => {
    await assert.rejects(open().query('Ordres'), /Did you mean "Orders"/);
    await assert.rejects(open().query('Orders', { select: ['Customer.Cty'] }), /Did you mean "City"/);
  });
});
