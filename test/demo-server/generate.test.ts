import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { generateNorthwind } from '../../demo/data/generate.js';
import { loadNorthwind } from '../../demo/data/load.js';
import { NORTHWIND, readNorthwind, skipWithoutSharedData } from '../support/needs.js';

describe('the demo rows', () => {
  it('depend on the seed and on nothing else', () => {
    assert.deepEqual(generateNorthwind(7), generateNorthwind(7));
    assert.notDeepEqual(generateNorthwind(7).Orders, generateNorthwind(8).Orders);
  });

  it("have Northwind's tables and columns", { skip: skipWithoutSharedData() }, () => {
    const columns = (tables) =>
      Object.fromEntries(Object.entries(tables).map(([name, [row]]) => [name, Object.keys(row)]));
    assert.deepEqual(columns(generateNorthwind()), columns(readNorthwind()));
    assert.deepEqual(loadNorthwind(NORTHWIND), readNorthwind());
  });

  it('have unique keys and refer only to rows that exist, whatever the seed', () => {
    for (let seed = 0; seed < 20; seed++) {
      const { Customers, Orders, OrderDetails, Products } = generateNorthwind(seed);
      const customers = new Set(Customers.map((row) => row.CustomerID));
      assert.equal(customers.size, 91);
      assert.ok(Orders.every((row) => customers.has(row.CustomerID)));
      assert.equal(new Set(OrderDetails.map((row) => `${row.OrderID} ${row.ProductID}`)).size, OrderDetails.length);
      assert.ok(OrderDetails.every((row) => Products[row.ProductID - 1].UnitPrice === row.UnitPrice));
    }
  });

  it('name the file that is missing or broken in a folder', (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'gridwright-'));
    t.after(() => rmSync(folder, { recursive: true }));
    assert.throws(() => loadNorthwind(folder), /Categories\.json cannot be read: there is no such file/);
    writeFileSync(join(folder, 'Categories.json'), '{}');
    assert.throws(() => loadNorthwind(folder), /Categories\.json must hold an array/);
  });
});
