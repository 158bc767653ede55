// The provider's answer arrives in the address of a page: the one that was left, or a popup.
import type { OidcOptions } from './options.js';

export const STATE_PREFIX = 'gridwright.oidc.';
/** Follows the state, after a semicolon, when the answer will arrive in a popup. */
export const POPUP_MARK = 'popup';
export const POPUP_CHANNEL = 'gridwright.oidc.popup';

const ANSWER_PARTS = ['code', 'state', 'session_state', 'iss', 'error', 'error_description', 'error_uri'];

/** What oidc-client-ts keeps of a request; `data` is the address that the user left. */
interface SentRequest {
  readonly authority?: string;
  readonly client_id?: string;
  readonly data?: string;
}

export type Landing =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'popup'; readonly answer: string }
  | { readonly kind: 'redirect'; readonly answer: string; readonly left: URL };

function sentRequest(state: string): SentRequest | null {
  try {
    return JSON.parse(sessionStorage.getItem(STATE_PREFIX + state) ?? 'null') as SentRequest | null;
  } catch {
    return null;
  }
}

/** Takes this client's answer out of the address and the history, if there is one. */
export function takeLanding({ authority, clientId }: OidcOptions): Landing | undefined {
  if (!globalThis.document) return undefined;
  const answer = location.href;
  const address = new URL(answer);
  const { searchParams } = address;
  const state = searchParams.get('state');
  const inPopup = state?.endsWith(`;${POPUP_MARK}`);
  if (!state || !(inPopup || searchParams.has('code') || searchParams.has('error'))) return undefined;
  const sent = inPopup ? null : sentRequest(state);
  if (sent && (sent.authority !== authority || sent.client_id !== clientId)) return undefined;

  for (const name of ANSWER_PARTS) searchParams.delete(name);
  const left = new URL(sent?.data ?? address);
  const restored = left.pathname === address.pathname ? left : address;
  history.replaceState(history.state, '', restored);
  // Routers hear nothing of `replaceState`.
  if (restored.search || restored.hash)
    dispatchEvent(new PopStateEvent('popstate', { state: history.state as unknown }));
  return inPopup ? { kind: 'popup', answer } : sent ? { kind: 'redirect', answer, left } : { kind: 'unknown' };
}
