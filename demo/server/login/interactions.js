import { text } from 'node:stream/consumers';
import { isValidLogin } from './accounts.js';
import { consentPage, loginPage } from './pages.js';

async function grantAll(provider, { session, params, grantId, prompt: { details } }) {
  const grant =
    (grantId && (await provider.Grant.find(grantId))) ||
    new provider.Grant({ accountId: session.accountId, clientId: params.client_id });
  if (details.missingOIDCScope) grant.addOIDCScope(details.missingOIDCScope);
  for (const [resource, scopes] of Object.entries(details.missingResourceScopes ?? {})) {
    grant.addResourceScope(resource, scopes);
  }
  return grant.save();
}

/** Shows the login and consent pages, and takes their answers. */
export function interactions(provider) {
  return async (context, next) => {
    if (!context.path.startsWith('/interaction/')) return next();
    const { req, res } = context;
    const interaction = await provider.interactionDetails(req, res);
    const form = context.method === 'POST' && new URLSearchParams(await text(req));
    let result;
    if (interaction.prompt.name === 'login') {
      if (form && isValidLogin(form.get('name'), form.get('password')))
        result = { login: { accountId: form.get('name') } };
      else context.body = loginPage(Boolean(form));
    } else if (!form) context.body = consentPage(interaction.params.client_id);
    else if (form.has('allow')) result = { consent: { grantId: await grantAll(provider, interaction) } };
    else result = { error: 'access_denied', error_description: 'The user did not allow access.' };
    if (!result) return;
    context.status = 303;
    context.redirect(await provider.interactionResult(req, res, result));
  };
}
