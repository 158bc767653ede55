import type { Credentials } from '../data/contract.js';
import type { Landing } from './landing.js';
import type { OidcOptions } from './options.js';
import { handOver, onAnswer, openPopup, whenClosed } from './popup.js';
import { LoginError, toLoginError } from './problem.js';
import type { Session } from './session.js';

/** Signing in and out. Nothing here starts by itself, so a failure cannot become a loop. */
export class Flows {
  readonly #options: OidcOptions;
  readonly #session: Session;
  #open: { readonly popup: Window; readonly done: Promise<void> } | undefined;
  #stopWaiting: (() => void) | undefined;

  constructor(options: OidcOptions, session: Session) {
    this.#options = options;
    this.#session = session;
  }

  /** Finishes the sign-in that this page was loaded for. */
  land(landing: Landing): Promise<void> {
    return this.#reporting(async () => {
      if (landing.kind === 'popup') await handOver(landing.answer);
      if (landing.kind !== 'redirect') throw new LoginError('unknownState');
      await this.#redeem(landing.answer);
      if (landing.left.pathname !== location.pathname) location.replace(landing.left);
    });
  }

  signIn(credentials?: Credentials): Promise<void> {
    const session = this.#session;
    const { method } = this.#options;
    return this.#reporting(async () => {
      if (method === 'password') {
        if (credentials) await session.store(await (await session.provider()).exchangePassword(credentials));
        else for (const ask of session.prompts) ask();
      } else if (method === 'popup' || session.used) {
        // Leaving the page would lose whatever was being edited when the login ran out.
        await this.#signInBeside();
      } else location.assign((await (await session.provider()).signInAddress(false)).url);
    });
  }

  async signOut(): Promise<void> {
    const session = this.#session;
    const { method } = this.#options;
    const popup = method === 'popup' ? openPopup() : null;
    session.report(undefined);
    const tokens = await session.end();
    try {
      const provider = await session.provider();
      // Not every provider lets a page revoke, and ending the session below does as much.
      if (tokens) await provider.revoke(tokens).catch(() => undefined);
      const address = method === 'password' ? undefined : await provider.signOutAddress(Boolean(popup));
      if (address) (popup ?? window).location.assign(address);
      else popup?.close();
    } catch {
      popup?.close();
      session.report(new LoginError('signedOutHereOnly'));
    }
  }

  #signInBeside(): Promise<void> {
    if (this.#open && !this.#open.popup.closed) {
      this.#open.popup.focus();
      return this.#open.done;
    }
    const popup = openPopup();
    if (!popup) throw new LoginError('popupBlocked');
    const done = this.#awaitPopup(popup).catch((error: unknown) => {
      popup.close();
      throw error;
    });
    this.#open = { popup, done };
    return done;
  }

  async #awaitPopup(popup: Window): Promise<void> {
    const { url, state } = await (await this.#session.provider()).signInAddress(true);
    let redeeming: Promise<void> | undefined;
    await new Promise<void>((resolve) => {
      // Under an opener policy the popup only seems closed, so the wait for its answer outlasts this call.
      this.#stopWaiting?.();
      this.#stopWaiting = onAnswer(state, (answer) => {
        redeeming = this.#reporting(() => this.#redeem(answer));
        redeeming.then(resolve, () => resolve());
      });
      if (!popup.closed) popup.location.replace(url);
      void whenClosed(popup).then(resolve);
    });
    await redeeming;
  }

  async #redeem(answer: string): Promise<void> {
    await this.#session.store(await (await this.#session.provider()).redeem(answer));
  }

  async #reporting(step: () => Promise<void>): Promise<void> {
    this.#session.report(undefined);
    try {
      await step();
    } catch (error) {
      const problem = toLoginError(error);
      this.#session.report(problem);
      throw problem;
    }
  }
}
