import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { hasDotnet, startAspNet } from '../servers/aspnet/start.js';
import { launchBrowser, pageWith, startSite } from '../support/e2e.js';
import { skipUnless } from '../support/needs.js';

const GRID =
  '<gw-source adapter="odata" src="/odata"><gw-grid entity="Orders" selection="range" editing="cell" importable exportable></gw-grid></gw-source>';
const POLICY = "default-src 'self'; img-src data:; require-trusted-types-for 'script'";

describe(
  'files and the clipboard, with an OData service and a strict policy',
  { skip: skipUnless(hasDotnet, 'the .NET SDK is not installed') },
  () => {
    let service, site, browser, page;
    const complaints = [];
    const ask = async (path) => (await fetch(`${service.url}/odata/${path}`)).json();
    const press = (name) => page.getByRole('button', { name, exact: true }).last().click();

    async function importFile(name, buffer) {
      await press('Import');
      const chooser = page.waitForEvent('filechooser');
      await press('Choose a file');
      await (await chooser).setFiles({ name, buffer, mimeType: 'application/octet-stream' });
    }

    before(async () => {
      [service, browser] = await Promise.all([startAspNet(), launchBrowser()]);
      site = await startSite({
        pages: { '/': pageWith(GRID) },
        proxy: { '/odata': service.url },
        headers: { 'content-security-policy': POLICY },
      });
      page = await (await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] })).newPage();
      page.setDefaultTimeout(90_000);
      page.on('pageerror', (error) => complaints.push(error.message));
      page.on('worker', (worker) => complaints.push(worker.url()));
      await page.exposeFunction('complain', (text) => complaints.push(text));
      await page.addInitScript(
        "addEventListener('securitypolicyviolation', (event) => complain(event.violatedDirective))",
      );
      await page.goto(site.url);
    });
    after(() => Promise.all([browser?.close(), site?.stop(), service?.stop()]));

    it('exports every order as a workbook, and finds each unchanged on importing it', async () => {
      await page.getByRole('gridcell', { name: '10248' }).waitFor();
      await press('Export');
      await page.getByRole('radio', { name: 'Excel workbook' }).check();
      const download = page.waitForEvent('download');
      await press('Export');
      await importFile('Orders.xlsx', readFileSync(await (await download).path()));
      await page.getByRole('combobox', { name: 'Action' }).selectOption('Update by key');
      await press('Import 830 rows');
      await page.getByText('830 records unchanged').waitFor();
      await press('Close');
      assert.deepEqual(complaints, []);
    });

    it('copies rows that are not loaded', async () => {
      await page.getByRole('gridcell', { name: '10248' }).click();
      await page.keyboard.press('Control+Space');
      await page.keyboard.press('Control+c');
      await page.getByText('830 cells copied').waitFor({ state: 'attached' });
      assert.equal((await page.evaluate(() => navigator.clipboard.readText())).split('\n').length, 830);
      assert.deepEqual(complaints, []);
    });

    it('stores the rows that the service takes, and gives its reason for the other', async () => {
      const { CompanyName, CustomerID } = (await ask('Customers?$top=1')).value[0];
      const lines = ['1,5', '-2', '3'].map((freight) => `${CompanyName.toUpperCase()};${freight};Imported`);
      await importFile('new.csv', Buffer.from(`Customer;Freight;Ship city\n${lines.join('\n')}`));
      await press('Import 3 rows');
      await page.getByText('2 records added · 1 row rejected').waitFor();
      await page.getByText('Row 3, Freight').waitFor();
      const { value } = await ask("Orders?$filter=ShipCity eq 'Imported'&$orderby=OrderID");
      assert.deepEqual(
        value.map((order) => [order.CustomerID, Number(order.Freight)]),
        [
          [CustomerID, 1.5],
          [CustomerID, 3],
        ],
      );
      assert.deepEqual(complaints, []);
    });
  },
);
