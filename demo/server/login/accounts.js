/** What the protected routes expect in a token's `aud`. */
export const AUDIENCE = 'northwind';

/** Each password is the account's name. */
export const ACCOUNTS = new Map([
  ['reader', { name: 'Demo Reader', employee: 4, roles: [] }],
  ['writer', { name: 'Demo Writer', employee: 1, roles: ['writers'] }],
]);

export function isValidLogin(name, password) {
  return ACCOUNTS.has(name) && password === name;
}

export function profileOf(id) {
  return { sub: id, name: ACCOUNTS.get(id).name, preferred_username: id, email: `${id}@example.com` };
}

/** As Keycloak does, this puts the roles in the access token alone. */
export function accessClaimsOf(id, clientId) {
  const { roles, employee } = ACCOUNTS.get(id);
  return {
    typ: 'Bearer',
    azp: clientId,
    preferred_username: id,
    employee_id: employee,
    realm_access: { roles: ['default-roles-demo', ...roles] },
    resource_access: { [clientId]: { roles: ['viewers'] } },
  };
}
