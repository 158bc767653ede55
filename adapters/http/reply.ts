import { DataError } from '../../src/schema/data-error.js';
import { parseJson } from './json.js';

/** An address without its query, which may hold what users typed. */
export function addressOf(url: string): string {
  return url.replace(/[?#].*/, '');
}

/** An answer, read to its end. */
export class Reply {
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;

  constructor(url: string, { status, headers }: Pick<Response, 'status' | 'headers'>, text: string) {
    this.url = url;
    this.status = status;
    this.headers = headers;
    this.text = text;
  }

  get ok(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  get isHtml(): boolean {
    return /^\s*<(!doctype html|html|head|body)/i.test(this.text);
  }

  /** The body as JSON; `undefined` when it is empty. Anything else throws `invalid-response`. */
  json(): unknown {
    if (!this.text.trim()) return undefined;
    try {
      return parseJson(this.text);
    } catch (cause) {
      throw this.unexpected('JSON', cause);
    }
  }

  /** The error for a body that is not what was due. */
  unexpected(due: string, cause?: unknown): DataError {
    const found = this.isHtml
      ? 'an HTML page'
      : this.text.trim()
        ? `"${this.text.trim().slice(0, 60)}…"`
        : 'an empty reply';
    const hint = this.isHtml
      ? ' Check the address: this may be a login page or the fallback page of a web application.'
      : '';
    return new DataError(
      'invalid-response',
      `${addressOf(this.url)} answered with ${found} where ${due} was due.${hint}`,
      {
        status: this.status,
        cause,
      },
    );
  }
}

/** Reads a body as text, and stops as soon as it is larger than allowed. */
export async function readBody(response: Response, url: string, maxBytes: number): Promise<string> {
  const reader = response.body?.getReader();
  if (!reader) return '';
  const decoder = new TextDecoder();
  const declared = Number(response.headers.get('content-length'));
  let text = '';
  for (let size = 0; declared <= maxBytes && size <= maxBytes;) {
    const { done, value } = await reader.read();
    if (done) return text + decoder.decode();
    size += value.length;
    text += decoder.decode(value, { stream: true });
  }
  void reader.cancel().catch(() => undefined);
  throw new DataError(
    'limit',
    `The reply from ${addressOf(url)} is larger than ${maxBytes} bytes. Ask for fewer rows, or raise maxReplyBytes.`,
  );
}
