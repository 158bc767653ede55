import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { strFromU8, unzipSync } from 'fflate';
import { readSheet } from 'read-excel-file/universal';
import { exportRows } from '../../src/entries/exchange.js';
import { bytesOf, preview, shop, storeOf } from './support.js';

process.env.TZ = 'America/Santiago';

const ORDERS = [
  {
    OrderID: 1,
    CustomerCode: 'BONAP',
    ShipCity: '=1+1',
    Freight: '-5',
    OrderDate: '2020-08-02',
    Paid: true,
    Status: 'open',
  },
  { OrderID: 2, CustomerCode: 'ALFKI', ShipCity: 'Köln', Freight: '12345678901234567.5', Paid: false },
  { OrderID: 3, ShipCity: 'Bern', Freight: '1.5' },
];
const many = (length) => Array.from({ length }, (_, OrderID) => ({ OrderID }));

describe('exportRows', () => {
  it("writes the query's rows and columns, in its order", async () => {
    const query = {
      select: ['Customer', 'ShipCity', 'Freight', 'OrderDate', 'Status'],
      filter: { path: 'OrderID', op: 'lt', value: 3 },
      sort: [{ path: 'Freight', direction: 'desc' }],
    };
    const file = await exportRows(shop(ORDERS), 'Orders', query, { format: 'csv' });
    assert.equal(
      await file.text(),
      "Customer,Städte-Name,Freight,Order date,Status\r\nAlfreds Futterkiste,Köln,12345678901234567.5,,\r\nBon app','=1+1,-5,2020-08-02,In progress\r\n",
    );
    assert.deepEqual(
      (await preview(file)).rows.map((row) => row.CustomerCode),
      ['ALFKI', 'BONAP'],
    );
  });

  it('takes a separator, a decimal mark, labels, and no byte-order mark', async () => {
    const query = { select: ['OrderID', 'Freight'], offset: 2 };
    const file = await exportRows(shop(ORDERS), 'Orders', query, {
      separator: ';',
      decimalMark: ',',
      bom: false,
      labels: { OrderID: '#' },
    });
    assert.equal(Buffer.from(await bytesOf(file)).toString(), '#;Freight\r\n3;1,5\r\n');
    assert.deepEqual([...(await bytesOf(await exportRows(shop(), 'Orders'))).slice(0, 3)], [0xef, 0xbb, 0xbf]);
  });

  it('writes typed cells, widths and a frozen heading row to a workbook', async () => {
    const file = await exportRows(
      shop(ORDERS),
      'Orders',
      { select: ['ShipCity', 'Freight', 'OrderDate', 'Paid'], limit: 2 },
      { format: 'xlsx' },
    );
    assert.deepEqual((await readSheet(file)).slice(1), [
      ['=1+1', -5, new Date('2020-08-02'), true],
      ['Köln', '12345678901234567.5', null, false],
    ]);
    const sheet = strFromU8(unzipSync(await bytesOf(file))['xl/worksheets/sheet1.xml']);
    assert.match(sheet, /<pane ySplit="1"[^>]*state="frozen"/);
    assert.match(sheet, /<col min="2" max="2" width="22"/);
  });

  it('writes JSON by path', async () => {
    const file = await exportRows(
      shop(ORDERS),
      'Orders',
      { select: ['Customer.Name', 'Freight'], limit: 1 },
      { format: 'json' },
    );
    assert.deepEqual(JSON.parse(await file.text()), [{ 'Customer.Name': "Bon app'", Freight: '-5' }]);
    assert.equal((await preview(file)).rows[0].CustomerCode, 'BONAP');
  });

  it('gives all 2,500 rows of a service that sends 100 at a time, and reports progress', async () => {
    const capped = async (next, entity, query, context) => {
      const page = await next(entity, { ...query, limit: Math.min(100, query.limit) }, context);
      return { ...page, more: query.offset + page.rows.length < 2500 };
    };
    const progress = [];
    const file = await exportRows(
      shop(many(2500), { query: capped }),
      'Orders',
      { select: ['OrderID'] },
      { format: 'json', onProgress: (each) => progress.push(each) },
    );
    assert.deepEqual(JSON.parse(await file.text()), many(2500));
    assert.deepEqual(progress, [
      { done: 2000, total: 2500 },
      { done: 2500, total: 2500 },
    ]);
  });

  it('stops asking when it is cancelled', async () => {
    const controller = new AbortController();
    let requests = 0;
    const store = shop(many(5000), { query: (next) => (requests++, next()) });
    await assert.rejects(
      exportRows(store, 'Orders', {}, { signal: controller.signal, onProgress: () => controller.abort() }),
      { name: 'AbortError' },
    );
    assert.equal(requests, 1);
  });

  it('uses names where labels collide, and never writes a password', async () => {
    const properties = {
      Id: { type: 'integer' },
      Bill: { type: 'string', label: 'City' },
      Ship: { type: 'string', label: 'City' },
      Secret: { type: 'string', dataType: 'password' },
    };
    const store = storeOf(
      { Things: { key: ['Id'], properties } },
      { Things: [{ Id: 1, Bill: 'a', Ship: 'b', Secret: 's' }] },
    );
    assert.equal(await (await exportRows(store, 'Things')).text(), 'ID,City,Ship\r\n1,a,b\r\n');
  });

  it('includes computed values', async () => {
    const store = shop(ORDERS);
    store
      .rules('Orders')
      .compute('Zip')
      .from((order) => `#${order.get('Freight')}`);
    store
      .rules('Orders')
      .compute('Twice', { type: 'number' })
      .from((order) => order.get('Freight') * 2);
    assert.equal(
      await (await exportRows(store, 'Orders', { select: ['Zip', 'Twice'], limit: 1 })).text(),
      'Zip,Twice\r\n#-5,-10\r\n',
    );
  });

  it('names a wrong format, separator or path', async () => {
    await assert.rejects(exportRows(shop(), 'Orders', {}, { format: 'pdf' }), /not "pdf"/);
    await assert.rejects(exportRows(shop(), 'Orders', {}, { separator: '"' }), /A separator is one character/);
    await assert.rejects(exportRows(shop(), 'Orders', { select: ['Fright'] }), /Did you mean "Freight"/);
  });
});
