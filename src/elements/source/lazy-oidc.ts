import type { OidcAuth, OidcOptions } from '../../auth/options.js';

/** A login that loads its code in the background, so that a store can have it at once. */
export function lazyOidc(options: OidcOptions): OidcAuth {
  let auth: OidcAuth | undefined;
  const loaded = import('../../auth/oidc.js').then(({ sharedOidc }) => (auth = sharedOidc(options)));
  const meanwhile: Partial<OidcAuth> = {
    ready: loaded.then(({ ready }) => ready),
    subscribe(listener) {
      // A failure to load comes out of `ready`.
      const stopping = loaded.then((login) => login.subscribe(listener)).catch(() => undefined);
      return () => void stopping.then((stop) => stop?.());
    },
  };
  return new Proxy(meanwhile, { get: (_, name: keyof OidcAuth) => (auth ?? meanwhile)[name] }) as OidcAuth;
}
