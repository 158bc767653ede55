import { css, html, nothing, type TemplateResult } from 'lit';
import type { Store } from '../../data/store.js';
import { commonTexts } from '../../locale/en/common.js';
import { ALERT, icon, LOCK } from '../../renderers/ui/grid-icons.js';
import { toDataError } from '../../schema/data-error.js';

export const statusStyles = css`
  .status { display: flex; flex-direction: column; align-items: center; gap: 8px; padding: 32px 24px; color: var(--_muted); text-align: center; }
  .status > .icon { width: 24px; height: 24px; stroke-width: 1.2; }
  .status.failed > .icon { color: var(--_danger); }
  .status strong { color: var(--_text); font-weight: 600; }
  .status p { max-width: 60ch; margin: 0; overflow-wrap: anywhere; }
  .status .button { margin-top: 4px; color: var(--_text); }
`;

export function loadingView(locale: string): TemplateResult {
  return html`<div class="status" part="status" role="status"><span class="spinner"></span>${commonTexts(locale).loading}</div>`;
}

/** A failed read: what kind of failure, its cause, and the way on. */
export function errorView(cause: unknown, locale: string, retry: () => void, store?: Store): TemplateResult {
  const error = toDataError(cause);
  const texts = commonTexts(locale);
  const headings: Partial<Record<typeof error.kind, string>> = {
    network: texts.networkError,
    timeout: texts.timeoutError,
    unauthorized: texts.unauthorizedError,
    forbidden: texts.forbiddenError,
    'not-found': texts.notFoundError,
  };
  const auth = error.kind === 'unauthorized' && store?.auth?.signIn ? store.auth : undefined;
  const reason = auth ? auth.problem?.(locale) : error.message;
  // A failed sign-in is the auth's to report; reading again shows where things stand.
  const signIn = (): void => void auth!.signIn!().then(retry, retry);
  return html`<div class=${auth ? 'status' : 'status failed'} part="status" role="alert">
    ${icon(auth ? LOCK : ALERT)}
    <strong>${headings[error.kind] ?? texts.otherError}</strong>
    ${reason ? html`<p>${reason}</p>` : nothing}
    <button class="button" @click=${auth ? signIn : retry}>${auth ? texts.signIn : texts.retry}</button>
  </div>`;
}
