import type { RequestContext } from '../../src/data/contract.js';
import { DataError, messageOf } from '../../src/schema/data-error.js';
import { errorFromReply } from './errors.js';
import { stringifyJson } from './json.js';
import { addressOf, readBody, Reply } from './reply.js';
import { SharedReads } from './shared-reads.js';

type HeaderMap = Readonly<Record<string, string>>;

/** The options that every HTTP adapter takes. */
export interface HttpOptions {
  /** The service's address. In a page it may be relative. */
  readonly url: string;
  readonly fetch?: typeof fetch;
  /** Sent with every request to the service's origin, and to no other. */
  readonly headers?: HeaderMap | (() => HeaderMap | Promise<HeaderMap>);
  readonly credentials?: RequestCredentials;
  /** Milliseconds for one attempt, reply included. 30,000 by default. */
  readonly timeout?: number;
  /** How often a read is repeated after a network failure, 429, 502, 503 or 504. 2 by default. Writes never are. */
  readonly retries?: number;
  /** 64 MiB by default. */
  readonly maxReplyBytes?: number;
}

export interface HttpRequest {
  /** Absolute, or relative to the service's address taken as a folder. By default that address itself. */
  readonly url?: string;
  readonly method?: string;
  readonly headers?: HeaderMap;
  readonly json?: unknown;
  readonly body?: string | Blob | Uint8Array<ArrayBuffer> | FormData;
  /** The request changes nothing, so it may be repeated and shared. By default true for GET. */
  readonly read?: boolean;
}

const RETRIED_STATUSES = [429, 502, 503, 504];
const FIRST_BACKOFF_MS = 250;
const LONGEST_WAIT_MS = 10_000;

function absoluteUrl(url: string): string {
  try {
    const parsed = new URL(url, globalThis.location?.href);
    if (url && /^https?:$/.test(parsed.protocol)) return parsed.href;
  } catch {
    // Reported below, along with addresses of other schemes.
  }
  throw new DataError('validation', `"${url ?? ''}" is not the address of a service. Give an http or https URL.`);
}

function waitBeforeRetry(attempt: number, reply?: Reply): number {
  const header = reply?.headers.get('retry-after');
  const asked = header ? (/^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()) : NaN;
  return Number.isNaN(asked) ? FIRST_BACKOFF_MS * 2 ** attempt * (0.75 + Math.random() / 2) : asked;
}

function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds);
    signal.addEventListener('abort', () => (clearTimeout(timer), reject(signal.reason as Error)), { once: true });
  });
}

/** HTTP as all adapters need it: credentials, timeouts, limits, and retries and sharing for reads. */
export class Transport {
  readonly #options: HttpOptions;
  readonly #reads = new SharedReads<Reply>();

  constructor(options: HttpOptions) {
    this.#options = options;
  }

  /** The service's absolute address. */
  get url(): string {
    return absoluteUrl(this.#options.url);
  }

  /** An absolute address. A relative one starts inside the service's, and keeps that one's query. */
  resolve(url?: string): string {
    if (!url) return this.url;
    const base = new URL(this.url);
    if (!base.pathname.endsWith('/')) base.pathname += '/';
    const resolved = new URL(url, base);
    const inherited = base.search.slice(1);
    if (inherited && resolved.origin === base.origin && !resolved.search.includes(inherited)) {
      resolved.search += `${resolved.search ? '&' : ''}${inherited}`;
    }
    return absoluteUrl(resolved.href);
  }

  /** Sends a request; an answer that is not a success throws. */
  async request(request: HttpRequest, context: RequestContext): Promise<Reply> {
    const reply = await this.send(request, context);
    if (!reply.ok) throw errorFromReply(reply);
    return reply;
  }

  /** Sends a request and gives the answer whatever its status. */
  async send(request: HttpRequest, context: RequestContext): Promise<Reply> {
    const { auth, signal } = context;
    const url = this.resolve(request.url);
    const trusted = new URL(url).origin === new URL(this.url).origin;
    const proof = trusted ? ((await auth?.headers()) ?? {}) : {};
    const reply = await this.#dispatch(url, request, trusted && proof, signal);
    // A 401 means that nothing was done, so even a write may be repeated.
    if (reply.status !== 401 || !trusted || !(await auth?.renew?.(proof))) return reply;
    return this.#dispatch(url, request, await auth!.headers(), signal);
  }

  async #dispatch(url: string, request: HttpRequest, proof: HeaderMap | false, signal?: AbortSignal): Promise<Reply> {
    const { method = 'GET', json, read = method === 'GET' } = request;
    const { headers: configured, credentials } = this.#options;
    const headers = new Headers({
      accept: 'application/json',
      ...(json !== undefined && { 'content-type': 'application/json' }),
    });
    const service = proof && (typeof configured === 'function' ? await configured() : configured);
    for (const layer of [service, request.headers, proof])
      for (const [name, value] of Object.entries(layer || {})) headers.set(name, value);
    const body = json === undefined ? request.body : stringifyJson(json);
    const init: RequestInit = { method, headers, body, credentials: proof ? credentials : 'omit' };

    if (read) {
      const id = JSON.stringify([url, method, [...headers], body instanceof Uint8Array ? [...body] : body]);
      return this.#reads.run(id, (shared) => this.#retry(url, init, shared), signal);
    }
    this.#reads.clear();
    return this.#attempt(url, init, signal).finally(() => this.#reads.clear());
  }

  async #retry(url: string, init: RequestInit, signal: AbortSignal): Promise<Reply> {
    const { retries = 2 } = this.#options;
    for (let attempt = 0; ; attempt++) {
      let reply: Reply | undefined;
      try {
        reply = await this.#attempt(url, init, signal);
      } catch (error) {
        if (attempt >= retries || !(error instanceof DataError) || error.kind !== 'network') throw error;
      }
      const wait = waitBeforeRetry(attempt, reply);
      if (reply && (attempt >= retries || !RETRIED_STATUSES.includes(reply.status) || wait > LONGEST_WAIT_MS))
        return reply;
      await sleep(wait, signal);
    }
  }

  async #attempt(url: string, init: RequestInit, signal?: AbortSignal): Promise<Reply> {
    const { fetch: send = globalThis.fetch, timeout = 30_000, maxReplyBytes = 64 * 2 ** 20 } = this.#options;
    signal?.throwIfAborted();
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    const timer = setTimeout(
      () => controller.abort(new DataError('timeout', `${addressOf(url)} did not answer within ${timeout / 1000} s.`)),
      timeout,
    );
    try {
      const response = await send(url, { ...init, signal: controller.signal });
      return new Reply(response.url || url, response, await readBody(response, url, maxReplyBytes));
    } catch (cause) {
      controller.signal.throwIfAborted();
      if (cause instanceof DataError) throw cause;
      const hint = 'The server may be down, the address wrong, or its CORS settings may not allow this page.';
      throw new DataError('network', `${addressOf(url)} could not be reached (${messageOf(cause)}). ${hint}`, {
        cause,
      });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }
}
