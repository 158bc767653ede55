import { openDB, type IDBPDatabase } from 'idb';
import type { Row } from '../schema/types.js';

export interface Tokens {
  readonly access: string;
  readonly refresh?: string;
  readonly id?: string;
  readonly scope?: string;
  readonly claims: Row;
  /** By this device's clock, which need not agree with the provider's. `Infinity` when it did not say. */
  readonly expiresAt: number;
  readonly renewAt: number;
}

/** Tokens, the fact that they ran out, or nothing for someone who is signed out. */
export type Stored = Tokens | 'expired' | undefined;

const DATABASE_VERSION = 1;
const STORE = 'logins';

function openDatabase(): Promise<IDBPDatabase> {
  return openDB('gridwright-login', DATABASE_VERSION, { upgrade: (database) => database.createObjectStore(STORE) });
}

/**
 * Keeps one client's tokens for all tabs. They are in IndexedDB because a write to `localStorage` can reach
 * another tab later than a lock does, and that tab would then send a refresh token that is already spent.
 */
export class Vault {
  readonly listeners = new Set<() => void>();
  readonly #name: string;
  readonly #channel: BroadcastChannel | undefined;
  #shared: boolean;
  #kept: Stored;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(name: string, remember: boolean) {
    this.#name = name;
    this.#shared = remember && Boolean(globalThis.document && navigator.locks);
    this.#channel = this.#shared ? new BroadcastChannel(name) : undefined;
    this.#channel?.addEventListener('message', () => this.#changed());
  }

  async read(): Promise<Stored> {
    await this.#withDatabase(async (database) => (this.#kept = (await database.get(STORE, this.#name)) as Stored));
    return this.#kept;
  }

  /** Replaces what is stored. One change runs at a time, across tabs too, and sees the result of the one before. */
  change(next: (stored: Stored) => Promise<Stored> | Stored): Promise<void> {
    const work = async (): Promise<void> => {
      const before = await this.read();
      const after = await next(before);
      if (after === before) return;
      await this.#withDatabase((database) =>
        after ? database.put(STORE, after, this.#name) : database.delete(STORE, this.#name),
      );
      this.#kept = after;
      this.#channel?.postMessage('changed');
      this.#changed();
    };
    const done = this.#queue.then(() => (this.#shared ? navigator.locks.request(this.#name, work) : work()));
    this.#queue = done.catch(() => undefined);
    return done;
  }

  #changed(): void {
    for (const listener of this.listeners) listener();
  }

  /** Where the browser refuses storage, the login lasts as long as the page. */
  async #withDatabase(work: (database: IDBPDatabase) => Promise<unknown>): Promise<void> {
    if (!this.#shared) return;
    try {
      const database = await openDatabase();
      await work(database).finally(() => database.close());
    } catch {
      this.#shared = false;
    }
  }
}
