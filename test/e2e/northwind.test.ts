// One tag on each real server, with every result checked by asking that server directly.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { startBackEnds } from '../../demo/server/start.js';
import { hasDotnet, startAspNet } from '../servers/aspnet/start.js';
import { launchBrowser, pageWith, startSite } from '../support/e2e.js';
import { NORTHWIND, skipUnless, skipWithoutSharedData } from '../support/needs.js';

const json = async (url, init) => (await fetch(url, init)).json();
const withoutDotnet = skipUnless(hasDotnet, 'dotnet is not on PATH');

/** `find` gives the orders with a ship name, each as [key, freight]. */
const SERVICES = {
  rest: {
    entity: 'orders',
    find: async (url, name) =>
      (await json(`${url}/rest/orders/?where.shipName.eq=${encodeURIComponent(name)}`)).map((order) => [
        Number(order.orderId),
        Number(order.freight),
      ]),
  },
  graphql: {
    entity: 'Order',
    async find(url, name) {
      const query =
        'query ($name: String) { allOrders(filter: { shipName: { equalTo: $name } }) { nodes { orderId freight } } }';
      const init = {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ query, variables: { name } }),
      };
      return (await json(`${url}/graphql`, init)).data.allOrders.nodes.map((order) => [
        order.orderId,
        Number(order.freight),
      ]);
    },
  },
  odata: {
    entity: 'Orders',
    skip: withoutDotnet,
    async find(url, name) {
      const filter = encodeURIComponent(`ShipName eq '${name.replaceAll("'", "''")}'`);
      return (await json(`${url}/odata/Orders?$filter=${filter}`)).value.map((order) => [
        order.OrderID,
        Number(order.Freight),
      ]);
    },
  },
};

describe('Northwind through one tag', { skip: skipWithoutSharedData() }, () => {
  let browser, site, postgres, aspNet;

  before(async () => {
    [browser, postgres, aspNet] = await Promise.all([
      launchBrowser(),
      startBackEnds({ data: NORTHWIND, databaseUrl: null }),
      hasDotnet ? startAspNet({ data: NORTHWIND }) : undefined,
    ]);
    site = await startSite({ proxy: { '/rest': postgres.url, '/graphql': postgres.url, '/odata': aspNet?.url } });
  });
  after(() => Promise.all([browser?.close(), site?.stop(), postgres?.stop(), aspNet?.stop()]));

  async function visit(context, markup) {
    const page = await browser.newPage({ viewport: { width: 2400, height: 900 } });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    context.after(async () => {
      await page.close();
      assert.deepEqual(errors, []);
    });
    site.pages['/'] = pageWith(markup);
    await page.goto(site.url);
    return page;
  }

  const heading = (page, name) => page.getByRole('columnheader', { name, exact: true });
  const expectRows = (page, count) =>
    page
      .locator(`[role=grid][aria-rowcount="${count + 1}"][aria-busy=false]`)
      .first()
      .waitFor();
  const firstRow = (page) => page.locator('[role=row][aria-rowindex="2"]').first();

  it(
    'groups and totals on the OData server without downloading the orders',
    { skip: withoutDotnet },
    async (context) => {
      const page = await visit(context, '');
      const requests = [];
      page.on(
        'request',
        (request) => request.url().includes('/odata/Orders') && requests.push(decodeURIComponent(request.url())),
      );
      site.pages['/groups'] = pageWith(`<gw-source adapter="odata" src="/odata">
      <gw-grid entity="Orders" group-by="ShipCountry" style="height: 880px">
      <gw-column path="ShipName"></gw-column><gw-column path="Freight" aggregate="sum"></gw-column></gw-grid></gw-source>`);
      await page.goto(`${site.url}/groups`);
      await page.getByRole('row').filter({ hasText: 'Germany' }).getByText('122', { exact: true }).waitFor();
      await page.getByRole('row', { name: 'Totals' }).getByText('64,942.69').waitFor();
      assert.deepEqual(
        requests.filter((url) => !url.includes('$apply=')),
        [],
      );
    },
  );

  for (const [adapter, { entity, find, skip }] of Object.entries(SERVICES)) {
    describe(adapter, { skip }, () => {
      const markup = `<gw-source adapter="${adapter}" src="/${adapter}"><gw-grid entity="${entity}" editing="dialog" searchable></gw-grid></gw-source>`;
      const stored = (name) => find((adapter === 'odata' ? aspNet : postgres).url, name);

      it('lists 830 orders, 122 to Germany, and 10540 first by descending freight', async (context) => {
        const page = await visit(context, markup);
        await expectRows(page, 830);
        await firstRow(page).getByText('Vins et alcools Chevalier').first().waitFor();
        await heading(page, 'Freight').click();
        await heading(page, 'Freight').click();
        await firstRow(page).getByText('10540').waitFor();
        await firstRow(page).getByText('1,007.64').waitFor();
        await heading(page, 'Ship country').press('Control+Enter');
        await page.getByRole('textbox', { name: 'Value', exact: true }).pressSequentially('germany');
        await page.keyboard.press('Enter');
        await expectRows(page, 122);
      });

      it('edits an order, adds one and deletes it', async (context) => {
        const page = await visit(context, markup);
        const [edited, added] = [`O'Brien & ${adapter} 100%`, `Added through ${adapter}`];
        const dialog = page.getByRole('dialog');
        const search = page.getByRole('searchbox', { name: 'Search' });
        await search.fill('10300');
        await expectRows(page, 1);
        await firstRow(page).getByRole('button', { name: 'Edit' }).click();
        await dialog.getByLabel('Ship name').fill(edited);
        await dialog.getByLabel('Freight').fill('1,234.56');
        await dialog.getByRole('button', { name: 'Save' }).click();
        await firstRow(page).getByText(edited).waitFor();
        assert.deepEqual(await stored(edited), [[10300, 1234.56]]);

        await page.getByRole('button', { name: 'New' }).click();
        await dialog.getByLabel('Ship name').fill(added);
        await dialog.getByLabel('Freight').fill('-1');
        await dialog.getByRole('button', { name: 'Save' }).click();
        await dialog.getByRole('alert').filter({ hasText: /\w/ }).first().waitFor();
        assert.equal(await dialog.getByLabel('Ship name').inputValue(), added, 'a refused save keeps what was typed');
        await dialog.getByLabel('Freight').fill('7.5');
        await dialog.getByRole('button', { name: 'Save' }).click();
        await dialog.waitFor({ state: 'detached' });
        const [[key, freight], ...others] = await stored(added);
        assert.deepEqual([key > 11077, freight, others], [true, 7.5, []]);

        await search.fill(added);
        await firstRow(page).getByText(String(key)).waitFor();
        await firstRow(page).getByRole('button', { name: 'Delete' }).click();
        await page.getByRole('alertdialog').getByRole('button', { name: 'Delete' }).click();
        await page.getByText('No rows match').waitFor();
        assert.deepEqual(await stored(added), []);
      });

      it('names the nearest entity for a typo', async (context) => {
        const page = await visit(context, markup.replace(`"${entity}"`, `"${entity.replace('rd', 'dr')}"`));
        await page.getByRole('alert').getByText(`Did you mean "${entity}"?`).waitFor();
      });
    });
  }

  for (const adapter of Object.keys(SERVICES)) {
    it(`says why a ${adapter} address is wrong: a page, nothing, or no server`, async (context) => {
      const stopped = await startSite();
      await stopped.stop();
      const html = '<!doctype html><title>Sign in</title>';
      Object.assign(site.pages, {
        '/page': html,
        '/page/$metadata': html,
        '/page/openapi.json': html,
        '/page/Orders': html,
      });
      const sources = ['/page', '/nothing', `${stopped.url}/api`].map(
        (src, index) =>
          `<gw-source adapter="${adapter}" src="${src}"><gw-grid id="g${index}" entity="Orders"></gw-grid></gw-source>`,
      );
      const page = await visit(context, sources.join(''));
      for (const [index, cause] of [/HTML page/, /\/nothing/, /could not be reached/].entries()) {
        assert.match(await page.locator(`#g${index}`).getByRole('alert').innerText(), cause);
      }
    });
  }
});
