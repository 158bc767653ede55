import { authTexts } from '../locale/en/auth.js';
import { DataError, messageOf } from '../schema/data-error.js';

type Reason = 'unreachable' | 'denied' | 'unknownState' | 'popupBlocked' | 'wrongPassword' | 'signedOutHereOnly';

function describe(reason: Reason | 'failed', detail: string, locale: string): string {
  const text = authTexts(locale)[reason];
  return typeof text === 'string' ? text : text(detail);
}

/** A failed step of the login. It has no `cause`: the library's errors hold the form that was sent, tokens included. */
export class LoginError extends DataError {
  readonly reason: Reason | 'failed';
  /** The OAuth error code, when the provider itself refused. */
  readonly code: string | undefined;
  readonly #detail: string;

  constructor(reason: Reason | 'failed', detail = '', code?: string) {
    super(reason === 'unreachable' ? 'network' : 'unauthorized', describe(reason, detail, 'en'));
    this.reason = reason;
    this.code = code;
    this.#detail = detail;
  }

  describe(locale: string): string {
    return describe(this.reason, this.#detail, locale);
  }
}

export function toLoginError(error: unknown): LoginError {
  if (error instanceof LoginError) return error;
  const { name, error: code } = (error ?? {}) as { name?: string; error?: string };
  if (code === 'access_denied' || code === 'consent_required') return new LoginError('denied', '', code);
  const down =
    name === 'TypeError' ||
    name === 'ErrorTimeout' ||
    code === 'temporarily_unavailable' ||
    code === 'server_error' ||
    /\((5\d\d|429)\)|^Invalid response Content-Type/.test(messageOf(error));
  return down ? new LoginError('unreachable') : new LoginError('failed', messageOf(error), code);
}
