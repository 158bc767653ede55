import { generateKeyPairSync, randomBytes } from 'node:crypto';
import Provider, { errors } from 'oidc-provider';
import { accessClaimsOf, ACCOUNTS, AUDIENCE, isValidLogin, profileOf } from './accounts.js';
import { interactions } from './interactions.js';
import { logoutPage, noticePage } from './pages.js';

const RESOURCE = 'urn:gridwright:northwind';
const API = { scope: 'openid', audience: AUDIENCE, accessTokenFormat: 'jwt' };
const HOURS = 8 * 3600;
/** By client id. All but the first are there for the tests. */
const CLIENTS = {
  'gridwright-demo': { seconds: 300, grants: ['refresh_token'] },
  'gridwright-brief': { seconds: 8, grants: ['refresh_token'] },
  'gridwright-legacy': { seconds: 300, grants: ['password'] },
};

function isLoopback(address) {
  return /^http:\/\/(127\.0\.0\.1|localhost|\[::1\])(:\d+)?(\/|$)/.test(address);
}

/** oidc-provider leaves the password grant out, as OAuth 2.1 does. */
function addPasswordGrant(provider) {
  async function exchange(context) {
    const { client, params } = context.oidc;
    if (!isValidLogin(params.username, params.password)) throw new errors.InvalidGrant('wrong name or password');
    const resourceServer = new provider.ResourceServer(RESOURCE, API);
    const token = new provider.AccessToken({ accountId: params.username, client, resourceServer, gty: 'password' });
    context.body = { access_token: await token.save(), expires_in: token.expiration, token_type: 'Bearer' };
  }
  provider.registerGrantType('password', exchange, ['username', 'password', 'scope']);
}

/** An identity provider whose keys and sessions last as long as its process. */
export function createProvider(issuer) {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const provider = new Provider(issuer, {
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: [randomBytes(32).toString('hex')] },
    clients: Object.entries(CLIENTS).map(([id, { grants }]) => ({
      client_id: id,
      token_endpoint_auth_method: 'none',
      grant_types: ['authorization_code', ...grants],
      redirect_uris: ['http://127.0.0.1/'],
    })),
    claims: { openid: ['sub'], profile: ['name', 'preferred_username'], email: ['email'] },
    findAccount: (_, id) => (ACCOUNTS.has(id) ? { accountId: id, claims: () => profileOf(id) } : undefined),
    extraTokenClaims: (_, { accountId, clientId }) => accessClaimsOf(accountId, clientId),
    clientBasedCORS: (_, origin) => isLoopback(origin),
    issueRefreshToken: (_, client) => client.grantTypeAllowed('refresh_token'),
    // Each refresh token works once, and using one twice ends the login.
    rotateRefreshToken: true,
    ttl: {
      AccessToken: (_, token) => CLIENTS[token.clientId].seconds,
      ...Object.fromEntries(
        ['IdToken', 'RefreshToken', 'Interaction', 'Session', 'Grant'].map((name) => [name, HOURS]),
      ),
    },
    renderError: (context, { error, error_description: description }) => {
      context.body = noticePage('The request was refused', description ?? error);
    },
    features: {
      devInteractions: { enabled: false },
      revocation: { enabled: true, allowedPolicy: (_, client, token) => token.clientId === client.clientId },
      resourceIndicators: {
        defaultResource: () => RESOURCE,
        useGrantedResource: () => true,
        getResourceServerInfo: () => API,
      },
      rpInitiatedLogout: {
        logoutSource: (context, form) => void (context.body = logoutPage(form)),
        postLogoutSuccessSource: (context) =>
          void (context.body = noticePage('Signed out', 'You can close this page.')),
      },
    },
  });
  // The gallery and the tests run on whichever port is free.
  Object.assign(provider.Client.prototype, {
    redirectUriAllowed: isLoopback,
    postLogoutRedirectUriAllowed: isLoopback,
  });
  addPasswordGrant(provider);
  provider.use(interactions(provider));
  provider.on('server_error', (_, error) => console.error(error));
  return provider;
}
