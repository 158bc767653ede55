import type { User } from '../data/contract.js';
import { isRow, own, readPath } from '../schema/paths.js';
import type { Row } from '../schema/types.js';
import type { OidcOptions } from './options.js';

/** What a JWT says, unverified: it only shapes the page. An opaque token says nothing. */
export function claimsIn(token: string): Row {
  try {
    const bytes = atob(token.split('.')[1]!.replaceAll('-', '+').replaceAll('_', '/'));
    const claims: unknown = JSON.parse(new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))));
    return isRow(claims) ? claims : {};
  } catch {
    return {};
  }
}

function rolesAt(source: string, claims: Row, clientId: string): unknown[] {
  if (source === 'entra') return [claims.roles];
  if (source === 'keycloak') {
    const client = isRow(claims.resource_access) ? own(claims.resource_access, clientId) : undefined;
    return [readPath(claims, 'realm_access.roles'), readPath(client, 'roles')];
  }
  if (source !== 'auth0') return [readPath(claims, source)];
  // Auth0 has roles only in a claim under the application's own namespace.
  return [
    claims.permissions,
    ...Object.keys(claims).flatMap((name) => (name.endsWith('/roles') ? [claims[name]] : [])),
  ];
}

export function userFrom(claims: Row, { roles = ['roles', 'keycloak'], clientId }: OidcOptions): User {
  const found =
    typeof roles === 'function' ? [roles(claims)] : [roles].flat().flatMap((each) => rolesAt(each, claims, clientId));
  const text = (name: string): string | undefined => (typeof claims[name] === 'string' && claims[name]) || undefined;
  return {
    id: String(claims.sub),
    name: text('name') ?? text('preferred_username') ?? text('email'),
    email: text('email'),
    roles: [...new Set(found.flat().filter((role) => typeof role === 'string'))].sort(),
    claims,
  };
}
