import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { claimsIn, userFrom } from '../../src/auth/user.js';
import { oidc } from '../../src/entries/oidc.js';

const rolesOf = (claims, roles) => userFrom({ sub: 'a', ...claims }, { clientId: 'shop.web', roles }).roles;

describe('roles', () => {
  it("come from Keycloak's realm and from this client alone", () => {
    const claims = {
      realm_access: { roles: ['writers'] },
      resource_access: { 'shop.web': { roles: ['buyers', 'writers'] }, other: { roles: ['admins'] } },
    };
    assert.deepEqual(rolesOf(claims, 'keycloak'), ['buyers', 'writers']);
    assert.deepEqual(rolesOf({ ...claims, roles: ['plain'] }), ['buyers', 'plain', 'writers']);
  });

  it('come from the claims of Entra ID and Auth0', () => {
    assert.deepEqual(rolesOf({ roles: ['Order.Write'], groups: ['g'] }, 'entra'), ['Order.Write']);
    const claims = { 'https://shop.example/roles': ['admin'], permissions: ['write:orders'] };
    assert.deepEqual(rolesOf(claims, 'auth0'), ['admin', 'write:orders']);
  });

  it('come from any claim, or from a function', () => {
    const claims = { 'https://shop.example/role': 'one', app: { groups: ['two', 3, null] } };
    assert.deepEqual(rolesOf(claims, ['https://shop.example/role', 'app.groups', 'absent']), ['one', 'two']);
    assert.deepEqual(
      rolesOf({ scope: 'a b' }, ({ scope }) => scope.split(' ')),
      ['a', 'b'],
    );
  });
});

describe('tokens', () => {
  it('are read as UTF-8, and an opaque one says nothing', () => {
    const claims = { name: 'Zoë 山田 ???>>>' };
    assert.deepEqual(claimsIn(`e30.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.x`), claims);
    assert.deepEqual([claimsIn('opaque'), claimsIn('a.b.c')], [{}, {}]);
  });
});

describe('oidc', () => {
  it('names the option that is wrong', () => {
    assert.throws(() => oidc({ clientId: 'a' }), /needs an authority/);
    assert.throws(() => oidc({ authority: 'https://id.example' }), /needs a client id/);
    assert.throws(() => oidc({ authority: 'https://id.example', clientId: 'a', method: 'implicit' }), /not "implicit"/);
  });
});
