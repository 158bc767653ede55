import { DataError } from '../../../src/schema/data-error.js';
import type { Row } from '../../../src/schema/types.js';
import { errorFromReply } from '../../http/errors.js';
import { addressOf, type Reply } from '../../http/reply.js';
import { linked } from '../envelope.js';
import type { Probe } from '../preset.js';
import { isOpenApi, parseDocument } from './document.js';

/** Where frameworks put the document, the likeliest first. */
const USUAL_PLACES = [
  'openapi.json',
  'documentation/json',
  'openapi/v1.json',
  'swagger/v1/swagger.json',
  'v3/api-docs',
  'openapi.yaml',
  'swagger.json',
];

export interface Located {
  readonly root: Row;
  /** Where it was read from. */
  readonly url?: string;
  /** The application named it, so it describes this service whatever its paths are. */
  readonly given?: boolean;
}

function checked(root: unknown, what: string): Row {
  if (!isOpenApi(root)) throw new DataError('invalid-response', `${what} is not an OpenAPI document.`);
  if (String(root.openapi).startsWith('3')) return root;
  const version = String(root.swagger ?? root.openapi);
  throw new DataError('unsupported', `${what} is of version ${version}. OpenAPI 3.0 and 3.1 can be read.`);
}

/** The document that the `openapi` option holds or names. */
export async function givenDocument(openapi: string | object, probe: Probe): Promise<Located> {
  const isText = typeof openapi === 'string' && /^\s*\{|\n|^openapi:/.test(openapi);
  if (isText || (typeof openapi !== 'string' && !(openapi instanceof URL)))
    return { root: checked(isText ? await parseDocument(openapi) : openapi, 'The option openapi'), given: true };
  const reply = await probe.get(String(openapi));
  if (!reply.ok) throw errorFromReply(reply);
  if (reply.isHtml) throw reply.unexpected('an OpenAPI document');
  return { root: checked(await parseDocument(reply.text), addressOf(reply.url)), given: true };
}

async function documentIn(reply: Reply | undefined, url: string): Promise<Located | undefined> {
  if (!reply?.ok || reply.isHtml || !/"openapi"\s*:\s*"3|^openapi:\s*['"]?3/m.test(reply.text)) return undefined;
  const root = await parseDocument(reply.text);
  return isOpenApi(root) ? { root, url } : undefined;
}

/** Looks at the service's address, in the usual places below it and above it, and gives the first that `use` takes. */
export async function findDocument<T>(
  probe: Probe,
  isCollection: boolean,
  use: (located: Located) => T | undefined,
): Promise<T | undefined> {
  const root = await probe.root();
  const itself = await documentIn(root, probe.url);
  if (itself) return use(itself);
  const path = addressOf(probe.url).replace(/\/+$/, '');
  const { origin } = new URL(path);
  const folder = isCollection && path !== origin ? path.replace(/\/[^/]*$/, '') : path;
  const places = USUAL_PLACES.flatMap((place) => [...new Set([folder, origin])].map((base) => `${base}/${place}`));
  const [first, ...others] = [...new Set([linked(root, 'service-desc') ?? [], places].flat())];
  // The likeliest is asked alone, since every miss shows as an error in the browser's console.
  for (const wave of [[first!], others]) {
    const replies = await Promise.all(wave.map((url) => probe.get(url).catch(() => undefined)));
    for (const [index, reply] of replies.entries()) {
      const located = await documentIn(reply, wave[index]!);
      const result = located && use(located);
      if (result) return result;
    }
  }
  return undefined;
}
