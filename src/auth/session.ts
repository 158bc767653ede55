import type { User } from '../data/contract.js';
import type { OidcOptions } from './options.js';
import { toLoginError, type LoginError } from './problem.js';
import type { Provider } from './provider.js';
import { userFrom } from './user.js';
import type { Stored, Tokens, Vault } from './vault.js';

const SHORTEST_WAIT_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** How long a provider that failed is left alone while the token still works. */
const PAUSE_MS = 15_000;

/** This page's view of the tokens: who they stand for, and their renewal. */
export class Session {
  readonly listeners = new Set<() => void>();
  /** Those who can ask the user for a password. */
  readonly prompts = new Set<() => void>();
  user: User | null = null;
  /** The login ran out while this page was using it. */
  expired = false;
  /** Someone has been signed in on this page, so it may hold their edits. */
  used = false;
  problem: LoginError | undefined;
  tokens: Tokens | undefined;
  readonly #options: OidcOptions;
  readonly #vault: Vault;
  #provider: Promise<Provider> | undefined;
  #renewing: Promise<void> | undefined;
  /** The current user's latest access tokens. */
  #owned: string[] = [];
  #pausedUntil = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: OidcOptions, vault: Vault) {
    this.#options = options;
    this.#vault = vault;
    vault.listeners.add(() => void this.load());
  }

  provider(): Promise<Provider> {
    return (this.#provider ??= import('./provider.js').then(
      ({ Provider }) => new Provider(this.#options),
      (error: unknown) => {
        this.#provider = undefined;
        throw error;
      },
    ));
  }

  async load(): Promise<void> {
    this.#adopt(await this.#vault.read());
  }

  async store(tokens: Tokens): Promise<void> {
    await this.#vault.change(() => tokens);
    await this.load();
  }

  /** Signs out on this device, and gives the tokens that were in use. */
  async end(): Promise<Tokens | undefined> {
    let ended: Stored;
    await this.#vault.change((stored) => void (ended = stored));
    await this.load();
    return typeof ended === 'object' ? ended : undefined;
  }

  /** Whether an access token was given to the user who is signed in now. */
  owns(token: string): boolean {
    return this.#owned.includes(token);
  }

  report(problem: LoginError | undefined): void {
    if (problem === this.problem) return;
    this.problem = problem;
    this.#notify();
  }

  /** The access token, renewed first if it is near its end. Rejects if it has ended and the provider is down. */
  async accessToken(): Promise<string | undefined> {
    const { tokens } = this;
    const works = (): boolean => Date.now() < tokens!.expiresAt;
    if (tokens && Date.now() >= tokens.renewAt && !(works() && Date.now() < this.#pausedUntil)) {
      await this.renew(tokens.access).catch((error: unknown) => {
        if (!works()) throw error;
      });
    }
    return this.tokens?.access;
  }

  /** Replaces an access token, unless another request or another tab already has. */
  renew(spent: string): Promise<void> {
    return (this.#renewing ??= this.#renew(spent).finally(() => (this.#renewing = undefined)));
  }

  async #renew(spent: string): Promise<void> {
    try {
      await this.#vault.change((stored) =>
        typeof stored === 'object' && (stored.access === spent || stored.expiresAt <= Date.now())
          ? this.#refresh(stored)
          : stored,
      );
      await this.load();
    } catch (error) {
      this.#pausedUntil = Date.now() + PAUSE_MS;
      this.#schedule(this.#pausedUntil);
      const problem = toLoginError(error);
      this.report(problem);
      throw problem;
    }
  }

  async #refresh(tokens: Tokens): Promise<Stored> {
    try {
      return tokens.refresh ? await (await this.provider()).refresh(tokens) : 'expired';
    } catch (error) {
      // A provider that is down has not ended the login.
      if (toLoginError(error).reason === 'unreachable') throw error;
      return 'expired';
    }
  }

  #adopt(stored: Stored): void {
    const tokens = typeof stored === 'object' ? stored : undefined;
    const expired = stored === 'expired' && (this.expired || this.user !== null);
    if (
      tokens?.access === this.tokens?.access &&
      tokens?.expiresAt === this.tokens?.expiresAt &&
      expired === this.expired
    )
      return;
    const earlier = tokens?.claims.sub === this.tokens?.claims.sub ? this.#owned.slice(-3) : [];
    this.#owned = tokens ? [...earlier, tokens.access] : [];
    this.tokens = tokens;
    this.expired = expired;
    this.user = tokens ? userFrom(tokens.claims, this.#options) : null;
    if (tokens) [this.used, this.problem] = [true, undefined];
    this.#schedule(tokens?.renewAt ?? Infinity);
    this.#notify();
  }

  #schedule(time: number): void {
    clearTimeout(this.#timer);
    const wait = Math.max(time - Date.now(), SHORTEST_WAIT_MS);
    // Outside a page, a timer would keep the process alive; requests renew there.
    if (!globalThis.document || wait > LONGEST_TIMER_MS) return;
    this.#timer = setTimeout(() => this.tokens && void this.renew(this.tokens.access).catch(() => undefined), wait);
  }

  #notify(): void {
    for (const listener of [...this.listeners]) listener();
  }
}
