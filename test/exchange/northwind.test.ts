import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createStore, memory } from '../../src/entries/core.js';
import { exportRows, importRows, previewImport } from '../../src/entries/exchange.js';
import { readNorthwind, skipWithoutSharedData } from '../support/needs.js';

describe("Northwind's orders", { skip: skipWithoutSharedData() }, () => {
  for (const format of ['csv', 'xlsx', 'json']) {
    it(`import back identical from ${format}`, async () => {
      const tables = readNorthwind();
      const source = createStore({ adapter: memory(tables) });
      const target = createStore({ adapter: memory({ ...tables, Orders: [] }), schema: await source.describe() });
      const preview = await previewImport(target, 'Orders', await exportRows(source, 'Orders', {}, { format }), {
        keepKeys: true,
      });
      assert.deepEqual(preview.problems, []);
      assert.deepEqual(preview.rows, tables.Orders);
      assert.equal((await importRows(preview)).inserted, 830);
      assert.deepEqual((await target.query('Orders')).rows, tables.Orders);
    });
  }
});
