import axe from 'axe-core';
import assert from 'node:assert/strict';
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { preview } from 'vite';
import { generateNorthwind } from '../../demo/data/generate.js';
import { pageNames } from '../../demo/gallery/build-site.js';
import { hasDotnet } from '../servers/aspnet/start.js';
import { launchBrowser } from '../support/e2e.js';
import { skipUnless } from '../support/needs.js';

const [START, BUILD] = ['start', 'build'].map((name) =>
  fileURLToPath(new URL(`../../demo/${name}.js`, import.meta.url)),
);
const WCAG_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
const folder = mkdtempSync(join(tmpdir(), 'gridwright-gallery-test-'));
const run = promisify(execFile);
const needsDotnet = { skip: skipUnless(hasDotnet, 'dotnet is not on PATH') };
let browser;

before(async () => (browser = await launchBrowser()));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

async function startGallery(env) {
  const child = spawn(process.execPath, [START], { env: { ...process.env, DATABASE_URL: '', PORT: '0', ...env } });
  const ended = once(child, 'close');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const listen = (text) => {
      const found = /is at (\S+) /.exec((output += text));
      if (found) resolve(found[1]);
    };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', listen);
    void ended.then(() => reject(new Error(output)));
  });
  return { url, child, stop: () => (child.kill('SIGINT'), ended) };
}

/** A page with storage of its own, which fails its test if it logs an error or calls another host. */
async function visit(test, url) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, reducedMotion: 'reduce' });
  const errors = [];
  page.on('pageerror', (error) => errors.push(`${page.url()}: ${error.stack}`));
  page.on('console', (message) => {
    // Before sign-in, the browser logs each refusal that the adapter meets as it looks for the service's description.
    const signedOut = page.url().endsWith('/login/') && /status of 40[14]/.test(message.text());
    if (message.type() === 'error' && !signedOut) errors.push(`${page.url()}: ${message.text()}`);
  });
  page.on('request', (request) => /^https?:\/\/(?!127\.0\.0\.1)/.test(request.url()) && errors.push(request.url()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  await page.goto(url);
  return page;
}

async function goTo(page, name) {
  const link = page.locator(`#pages a[href="${name === 'quick-start' ? '.' : name}/"]`);
  await link.dispatchEvent('click');
  await page.getByRole('heading', { level: 1, name: await link.textContent(), exact: true }).waitFor();
  await page.locator('.live').first().waitFor();
  await page.locator('.live .spinner:visible, .live [aria-busy=true]').first().waitFor({ state: 'detached' });
}

const cell = (page, name) => page.getByRole('gridcell', { name, exact: true }).first();
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const choose = (page, name) => page.getByRole('radio', { name }).check();

async function violations(page, runOnly) {
  const found = await page.evaluate(
    async (runOnly) => (await axe.run({ runOnly, resultTypes: ['violations'] })).violations,
    runOnly,
  );
  return found.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`),
  );
}

function processes() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).trim().split('\n');
  return lines.map((line) => line.trim().split(/\s+/).map(Number));
}

describe('npm start', () => {
  let gallery;

  before(async () => {
    const rows = generateNorthwind();
    rows.Customers.find(({ CustomerID }) => CustomerID === rows.Orders[0].CustomerID).CompanyName = 'From DEMO_DATA';
    for (const [table, all] of Object.entries(rows)) writeFileSync(join(folder, `${table}.json`), JSON.stringify(all));
    gallery = await startGallery({ DEMO_DATA: folder });
  });
  after(() => gallery?.stop());

  it('shows every page without an error, accessibly in light and dark, and within 360 px', async (test) => {
    const page = await visit(test, gallery.url);
    await choose(page, 'Memory');
    await page.evaluate(axe.source);
    const found = [];
    for (const name of pageNames()) {
      await goTo(page, name);
      const failures = await page.locator('.status.failed, [part~=error-marker], [part~=error]').allInnerTexts();
      // That page is about failures.
      if (name !== 'states') found.push(...failures.map((text) => `${name}: ${text}`));
      found.push(...(await violations(page, WCAG_AA)).map((text) => `${name}: ${text}`));
      await page.emulateMedia({ colorScheme: 'dark' });
      await page.setViewportSize({ width: 360, height: 900 });
      found.push(...(await violations(page, ['color-contrast'])).map((text) => `${name}, dark: ${text}`));
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
        found.push(`${name} is too wide`);
      await page.emulateMedia({ colorScheme: 'light' });
      await page.setViewportSize({ width: 1280, height: 900 });
    }
    assert.deepEqual(found, []);
  });

  for (const [name, path] of [
    ['Memory'],
    ['IndexedDB'],
    ['REST', '/rest'],
    ['GraphQL', '/graphql'],
    ['OData', '/odata'],
  ]) {
    it(`runs the same examples on ${name}`, name === 'OData' ? needsDotnet : {}, async (test) => {
      const page = await visit(test, `${gallery.url}paging/`);
      await choose(page, name);
      await page.reload();
      const asked = new Set();
      page.on('request', (request) => asked.add(/^\/(rest|graphql|odata)/.exec(new URL(request.url()).pathname)?.[0]));
      await cell(page, 'From DEMO_DATA').waitFor();
      await goTo(page, 'quick-start');
      await page.getByText('830 rows').first().waitFor();
      await cell(page, 'From DEMO_DATA').waitFor();
      await goTo(page, 'grouping');
      await page.getByRole('row', { name: /Germany/ }).waitFor();
      await goTo(page, 'generated-form');
      await page.getByLabel('Ship city').fill(`Via ${name}`);
      await button(page, 'Save').click();
      await page.locator('.note', { hasText: /^Saved$/ }).waitFor();
      await goTo(page, 'paging');
      await cell(page, `Via ${name}`).waitFor();
      assert.deepEqual([...asked].filter(Boolean), path ? [path] : []);
    });
  }

  it("runs the sales order's rules", async (test) => {
    const page = await visit(test, `${gallery.url}sales-order/`);
    const form = page.locator('gw-form');
    const valueOf = (label, value) =>
      form
        .getByLabel(label, { exact: true })
        .elementHandle()
        .then((input) => page.waitForFunction(([input, value]) => input.value === value, [input, value]));
    await valueOf('Total', '€109.00');

    await button(page, 'New order').click();
    await valueOf('Number', '');
    await form.getByRole('combobox', { name: 'Customer' }).fill('Merc');
    await page.getByRole('option', { name: 'Mercado Azul' }).click();
    await valueOf('Ship to', 'Porto');
    await button(form, 'Save').click();
    await form.getByText('An order needs a line.').first().waitFor();

    await button(form, 'New').click();
    await form.getByRole('textbox', { name: 'SKU' }).pressSequentially('hon-1');
    await page.keyboard.press('Enter');
    await form.getByRole('row', { name: /^1 HON-1 .*Heather honey/ }).waitFor();
    await valueOf('Total', '€7.25');

    assert.equal(await form.getByLabel('Phone for the courier').count(), 0);
    await form.getByRole('switch').click();
    await form.getByRole('textbox', { name: 'Phone for the courier' }).fill('+351 22 000 0000');
    assert.equal(await button(form, 'Ship').count(), 0);
    await button(form, 'Confirm').click();
    await button(form, 'Ship').waitFor();
    await button(form, 'New').waitFor({ state: 'detached' });
    await button(form, 'Save').click();
    await page.getByRole('row', { name: 'SO-1003 Confirmed €7.25' }).waitFor();

    for (const [customer, outcome] of [
      ['Lindenhof Deli', 'Lindenhof Deli and its closed orders are deleted.'],
      ['Harbour Café', 'Harbour Café has open orders.'],
    ]) {
      await button(page.getByRole('row', { name: customer }), 'Delete').click();
      await button(page.locator('dialog[open]'), 'Delete').click();
      await page.locator('.live').getByText(outcome).first().waitFor();
    }
    await cell(page, 'SO-1002').waitFor({ state: 'detached' });
  });

  it("gives gw-app addresses under the gallery's router, and guards its edits", async (test) => {
    const page = await visit(test, `${gallery.url}app/#/Orders/10248`);
    await page.locator('gw-property[path=Customer] a').click();
    await page.getByRole('heading', { name: 'From DEMO_DATA' }).waitFor();
    await page.goBack();
    await page.getByLabel('Ship city').fill('Unsaved');
    await page.getByRole('link', { name: 'Sorting' }).click();
    await button(page, 'Keep editing').click();
    assert.equal(await page.getByLabel('Ship city').inputValue(), 'Unsaved');
    assert.equal(page.url(), `${gallery.url}app/#/Orders/10248`);
  });

  it('shows a conflict between two forms', async (test) => {
    const page = await visit(test, `${gallery.url}conflicts/`);
    const [first, second] = [0, 1].map((index) => page.locator('gw-form').nth(index));
    await second.getByLabel('Company name').fill('Mine Ltd');
    await first.getByLabel('Company name').fill('Theirs Ltd');
    await button(first, 'Save').click();
    await second.locator('[part~=conflicts]', { hasText: /Mine Ltd[^]*Theirs Ltd/ }).waitFor();
  });

  it('makes an app for a pasted URL', async (test) => {
    const page = await visit(test, `${gallery.url}your-service/`);
    await page.getByLabel('Service URL').fill(`${gallery.url}graphql`);
    await button(page, 'Connect').click();
    await page.locator('gw-app').getByRole('link', { name: 'Order', exact: true }).click();
    await cell(page, 'From DEMO_DATA').waitFor();
  });

  it('applies what the theme editor writes', async (test) => {
    const page = await visit(test, `${gallery.url}theme/`);
    await page.getByLabel('Accent').fill('#aa0000');
    await page.getByText('light-dark(#aa0000, #93a5ff)').waitFor();
    assert.equal(
      await button(page, 'New').evaluate((each) => getComputedStyle(each).backgroundColor),
      'rgb(170, 0, 0)',
    );
  });

  it('signs in on the login page', async (test) => {
    const page = await visit(test, `${gallery.url}login/`);
    await button(page.locator('gw-login'), 'Sign in').click();
    await page.getByLabel('User name').fill('writer');
    await page.getByLabel('Password').fill('writer');
    await button(page, 'Continue').click();
    await button(page, 'Allow').click();
    await page.getByText('830 rows').first().waitFor();
    assert.equal(page.url(), `${gallery.url}login/`);
  });

  it('says that a port is busy', async () => {
    const { port } = new URL(gallery.url);
    await assert.rejects(run(process.execPath, [START], { env: { ...process.env, PORT: port } }), {
      code: 1,
      stderr: new RegExp(`^Port ${port} is in use\\. Choose another`),
    });
  });

  it('leaves no child after Ctrl+C', async () => {
    const children = processes().flatMap(([pid, parent]) => (parent === gallery.child.pid ? [pid] : []));
    assert.ok(children.length >= 2);
    assert.deepEqual(await gallery.stop(), [0, null]);
    assert.deepEqual(
      processes().filter(([pid]) => children.includes(pid)),
      [],
    );
  });
});

it('asks for an OData URL where there is no dotnet', async (test) => {
  writeFileSync(join(folder, 'dotnet'), '#!/bin/sh\nexit 127\n', { mode: 0o755 });
  const gallery = await startGallery({ PATH: folder + delimiter + process.env.PATH });
  test.after(() => gallery.stop());
  const page = await visit(test, gallery.url);
  await page.getByText('830 rows').first().waitFor();
  await choose(page, 'OData');
  await page.getByLabel('URL of an OData v4 Northwind service').waitFor();
});

it('builds a static site that works from a sub-folder', async (test) => {
  const outDir = join(folder, 'site');
  await run(process.execPath, [BUILD, join(outDir, 'deep', 'down')]);
  const site = await preview({
    configFile: false,
    appType: 'mpa',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  test.after(() => site.close());
  const url = `http://127.0.0.1:${site.httpServer.address().port}/deep/down/`;
  const page = await visit(test, `${url}generated-form/`);
  await choose(page, 'IndexedDB');
  assert.equal(await page.getByRole('radio').count(), 2);
  await goTo(page, 'quick-start');
  await goTo(page, 'generated-form');
  await page.getByLabel('Ship city').fill('Kept');
  await button(page, 'Save').click();
  await page.locator('.note', { hasText: /^Saved$/ }).waitFor();
  await goTo(page, 'paging');
  assert.equal(page.url(), `${url}paging/`);
  await page.reload();
  await cell(page, 'Kept').waitFor();
  await goTo(page, 'reference');
  await page.getByRole('rowheader', { name: /^scrollToRow/ }).waitFor();
});
