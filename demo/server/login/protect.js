// The routes under /secure. Reading takes a login, and writing the role `writers`.
// Without that role, only one's own orders can be read, and not their freight.
import { createRemoteJWKSet, errors, jwtVerify } from 'jose';
import { AUDIENCE } from './accounts.js';

const PREFIX = '/secure';
const READS = ['GET', 'HEAD'];

const refusal = (statusCode, message) => Object.assign(new Error(message), { statusCode });

/** Sends a protected address to the ordinary route, so that the APIs are built only once. */
export function rewriteUrl({ url }) {
  return /^\/secure\/(rest|graphql)\b/.test(url) ? url.slice(PREFIX.length) : url;
}

/** Gives each protected request its `visitor`, or refuses it. */
export function requireLogin(app, issuer) {
  const keys = createRemoteJWKSet(new URL('jwks', `${issuer}/`));
  const expected = { issuer, audience: AUDIENCE, algorithms: ['RS256'], requiredClaims: ['exp'] };
  app.decorateRequest('visitor', null);
  app.addHook('onRequest', async (request, reply) => {
    if (request.originalUrl === request.url) return;
    const token = /^Bearer (.+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
    const { payload } = await jwtVerify(token, keys, expected).catch((error) => {
      if (!(error instanceof errors.JOSEError) || error instanceof errors.JWKSTimeout)
        throw refusal(503, 'The identity provider cannot be reached.');
      reply.header('www-authenticate', token ? 'Bearer error="invalid_token"' : 'Bearer');
      throw refusal(401, 'Sign in first.');
    });
    const writes = payload.realm_access?.roles?.includes('writers') ?? false;
    request.visitor = { prefix: PREFIX, restricted: !writes, employee: Number(payload.employee_id) || 0 };
    reply.header('cache-control', 'no-store');
    // GraphQL reads by POST too, so there the database refuses.
    if (!writes && !READS.includes(request.method) && request.url.startsWith('/rest'))
      throw refusal(403, 'Only writers may change data.');
  });
}

/** For PostGraphile, PostgreSQL enforces the rules, through a role that restricted visitors act as. */
export async function createReaderRole(pool) {
  const { fields } = await pool.query('select * from orders limit 0');
  const columns = fields.map(({ name }) => name).filter((name) => name !== 'freight');
  await pool.query(`
    create role reader;
    grant select on all tables in schema public to reader;
    revoke select on orders from reader;
    grant select (${columns.join(', ')}) on orders to reader;
    alter table orders enable row level security;
    create policy own_orders on orders to reader using (employee_id = current_setting('visitor.employee')::integer)`);
}

/** For Platformatic, hooks on its entity do. */
export function restrictOrders({ platformatic }) {
  function narrowed(options) {
    const visitor = options?.ctx?.reply.request.visitor;
    if (!visitor?.restricted) return options;
    const { where, orderBy, fields } = options;
    if (/"freight"(:|,"direction")/.test(JSON.stringify([where, orderBy])) || fields?.includes('freight'))
      throw refusal(403, 'Only writers may see freight.');
    const asked = where?.employeeId;
    const wanted = asked?.eq === undefined || Number(asked.eq) === visitor.employee;
    return { ...options, where: { ...where, employeeId: { ...asked, eq: wanted ? visitor.employee : -1 } } };
  }
  platformatic.addEntityHooks('order', {
    count: (count, options) => count(narrowed(options)),
    async find(find, options) {
      const own = narrowed(options);
      const rows = await find(own);
      return own === options ? rows : rows.map((row) => ({ ...row, freight: undefined }));
    },
  });
}
