import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { strFromU8, unzipSync } from 'fflate';
import { exportRows } from '../../src/entries/exchange.js';
import { clipboardCellFor, toClipboard } from '../../src/exchange/clipboard.js';
import { skipUnless } from '../support/needs.js';
import { bytesOf, preview, SHOP, shop } from './support.js';

const ORDERS = [
  {
    OrderID: 1,
    ShipCity: '=1+1',
    Zip: '00123',
    Freight: '-5.25',
    Discount: '0.15',
    OrderDate: '1996-07-04',
    PackedAt: '1996-07-04T18:30:15',
    Paid: true,
  },
  {
    OrderID: 2,
    ShipCity: 'Köln\n"Süd"',
    Zip: '1/2',
    Freight: '12345678901234567.5',
    Discount: '0',
    OrderDate: '2020-08-02',
    PackedAt: '2020-08-02T00:00:00',
    Paid: false,
  },
];
const select = Object.keys(ORDERS[0]);

/** Each cell of a flat OpenDocument sheet as its type and value. */
function typedCells(xml) {
  return [...xml.matchAll(/<table:table-cell ([^>]*office:value-type="(\w+)"[^>]*)>(.*?)<\/table:table-cell>/gs)].map(
    ([, attributes, type, content]) => {
      assert.doesNotMatch(attributes, /table:formula="of:=(?!TRUE|FALSE)/);
      const paragraphs = [...content.matchAll(/<text:p>(.*?)<\/text:p>/gs)].map(([, text]) =>
        text.replaceAll('&quot;', '"').replaceAll('&apos;', "'"),
      );
      return `${type} ${/office:(?:\w+-)?value="([^"]*)"/.exec(attributes)?.[1] ?? paragraphs.join('\n')}`;
    },
  );
}

describe(
  'LibreOffice',
  { skip: skipUnless(!spawnSync('soffice', ['--version']).error, 'LibreOffice is not installed') },
  () => {
    let folder;
    const convert = (to, ...rest) =>
      promisify(execFile)(
        'soffice',
        [
          `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`,
          '--headless',
          '--convert-to',
          to,
          '--outdir',
          'out',
          ...rest,
        ],
        { cwd: folder },
      );
    const converted = (name) => readFileSync(join(folder, 'out', name));

    before(async () => {
      folder = mkdtempSync(join(tmpdir(), 'gridwright-'));
      writeFileSync(
        join(folder, 'ours.xlsx'),
        await bytesOf(await exportRows(shop(ORDERS), 'Orders', { select }, { format: 'xlsx' })),
      );
    });
    after(() => rmSync(folder, { recursive: true, force: true }));

    it('reads our workbook with the right types', async () => {
      await convert('fods', 'ours.xlsx');
      assert.deepEqual(typedCells(converted('ours.fods').toString()).slice(select.length), [
        ...[
          'float 1',
          'string =1+1',
          'string 00123',
          'float -5.25',
          'percentage 0.15',
          'date 1996-07-04',
          'date 1996-07-04T18:30:15',
          'boolean true',
        ],
        ...[
          'float 2',
          'string Köln\n"Süd"',
          'string 1/2',
          'string 12345678901234567.5',
          'percentage 0',
          'date 2020-08-02',
          'date 2020-08-02',
          'boolean false',
        ],
      ]);
    });

    it('writes workbooks that we read, in both date systems', async () => {
      const own = converted('ours.fods').toString();
      const from1904 =
        '<table:calculation-settings><table:null-date table:date-value="1904-01-01"/></table:calculation-settings>';
      writeFileSync(join(folder, '1900.fods'), own);
      writeFileSync(
        join(folder, '1904.fods'),
        own.replace(/<table:calculation-settings.*?(?=<table:table )/s, from1904),
      );
      await convert('xlsx', '1900.fods', '1904.fods');
      assert.match(strFromU8(unzipSync(converted('1904.xlsx'))['xl/workbook.xml']), /date1904="true"/);
      for (const name of ['1900.xlsx', '1904.xlsx']) assert.deepEqual((await preview(converted(name))).rows, ORDERS);
    });

    it('runs nothing in our CSV', async () => {
      writeFileSync(
        join(folder, 'text.csv'),
        await bytesOf(await exportRows(shop(ORDERS), 'Orders', { select: ['ShipCity', 'Freight'], limit: 1 })),
      );
      await convert('fods', 'text.csv');
      assert.deepEqual(typedCells(converted('text.fods').toString()).slice(2), ["string '=1+1", 'float -5.25']);
    });

    it('keeps text as text in the HTML that we put on the clipboard', async () => {
      const paths = ['ShipCity', 'Zip', 'Freight'];
      const cells = ORDERS.map((order) =>
        paths.map((path) => clipboardCellFor(SHOP, SHOP.Orders.properties[path], 'en')(order[path])),
      );
      writeFileSync(join(folder, 'copied.html'), toClipboard(cells).html);
      await convert('fods', '--infilter=HTML (StarCalc)', 'copied.html');
      assert.deepEqual(typedCells(converted('copied.fods').toString()), [
        "string '=1+1",
        'string 00123',
        'float -5.25',
        'string Köln\n"Süd"',
        'string 1/2',
        'string 12345678901234567.5',
      ]);
    });
  },
);
