export { oidc } from '../auth/oidc.js';
export type { OidcAuth, OidcOptions, RoleSource } from '../auth/options.js';
