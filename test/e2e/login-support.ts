// The identity provider, the protected services and a site, with the steps that the login tests share.
import { demoPermissions } from '../../demo/server/login/permissions.js';
import { startProvider } from '../../demo/server/login/start.js';
import { startBackEnds } from '../../demo/server/start.js';
import { hasDotnet, startAspNet } from '../servers/aspnet/start.js';
import { launchBrowser, pageWith, startSite } from '../support/e2e.js';

export const NAMES = {
  rest: { entity: 'orders', key: 'orderId', city: 'shipCity', freight: 'freight', employee: 'employeeId' },
  graphql: { entity: 'Order', key: 'orderId', city: 'shipCity', freight: 'freight', employee: 'employeeId' },
  odata: { entity: 'Orders', key: 'OrderID', city: 'ShipCity', freight: 'Freight', employee: 'EmployeeID' },
};

export const press = (page, name) => page.getByRole('button', { name, exact: true }).first().click();
export const inStore = (page, work, argument) =>
  page.evaluate(`(${String(work)})(document.querySelector('gw-source').store, ${JSON.stringify(argument)})`);

export function gridFor(adapter, attributes = 'editing="cell" selection="range" importable exportable') {
  const { entity, ...paths } = NAMES[adapter];
  const columns = Object.values(paths).map((path) => `<gw-column path="${path}"></gw-column>`);
  return `<gw-grid entity="${entity}" ${attributes}>${columns.join('')}</gw-grid>`;
}

/** Goes through the provider's pages, in the page itself or in its popup. */
export async function answerProvider(page, name, consent = 'Allow') {
  await page.getByLabel('User name').fill(name);
  await page.getByLabel('Password').fill(name);
  await press(page, 'Continue');
  await press(page, consent).catch((error) => (page.isClosed() ? undefined : Promise.reject(error)));
}

export async function signIn(page, name, popup = false) {
  const opening = popup && page.waitForEvent('popup');
  await press(page.locator('gw-login'), 'Sign in');
  await answerProvider((await opening) || page, name);
  await page.locator('gw-login').getByText(`Demo ${name}`).waitFor();
}

export async function startWorld() {
  const provider = await startProvider();
  const issuer = provider.url;
  const [demo, aspNet, browser] = await Promise.all([
    startBackEnds({ issuer, databaseUrl: null }),
    hasDotnet ? startAspNet({ issuer }) : undefined,
    launchBrowser(),
  ]);
  const policy =
    "default-src 'self'; connect-src 'self' http://127.0.0.1:*; img-src data:; require-trusted-types-for 'script'";
  const site = await startSite({ headers: { 'content-security-policy': policy } });
  const urls = {
    rest: `${demo.url}/secure/rest`,
    graphql: `${demo.url}/secure/graphql`,
    odata: `${aspNet?.url}/secure/odata`,
  };
  let pages = 0;

  /** Opens a page in a browser profile of its own, which the test closes. `log` fills with what the profile does. */
  async function visit(test, adapter, options = {}) {
    const {
      body = gridFor(adapter),
      client = 'gridwright-demo',
      authority = issuer,
      attributes = '',
      query = '',
    } = options;
    const permissions = 'permissions' in options ? options.permissions : demoPermissions(adapter);
    const path = `/page-${++pages}`;
    site.pages[`${path}.js`] = `document.querySelector('gw-source').permissions = ${JSON.stringify(permissions)};`;
    site.pages[path] = pageWith(
      `<gw-source adapter="${adapter}" src="${urls[adapter]}" oidc-authority="${authority}" oidc-client-id="${client}" oidc-roles="keycloak" ${attributes}><gw-login></gw-login>${body}</gw-source><script src="${path}.js"></script>`,
    );
    const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
    test.after(() => context.close());
    context.setDefaultTimeout(60_000);
    const log = { requests: [], errors: [], console: [] };
    context.on('request', (request) => log.requests.push(request));
    context.on('console', (message) => log.console.push(message.text()));
    const page = await context.newPage();
    // Not those of a popup, whose imports fail when it closes.
    page.on('pageerror', (error) => log.errors.push(error.message));
    const address = site.url + path + query;
    await page.goto(address);
    return { page, context, log, address };
  }

  const stop = () => Promise.all([browser.close(), ...[site, demo, aspNet, provider].map((server) => server?.stop())]);
  return { issuer, urls, site, visit, stop };
}
