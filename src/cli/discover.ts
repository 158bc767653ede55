import { graphql, type GraphQLDialect } from '../../adapters/graphql/index.js';
import { addressOf } from '../../adapters/http/reply.js';
import { Transport, type HttpOptions } from '../../adapters/http/transport.js';
import { odata } from '../../adapters/odata/index.js';
import { rest, type RestPreset } from '../../adapters/rest/index.js';
import type { Adapter } from '../data/contract.js';
import { createStore } from '../data/store.js';
import { messageOf } from '../schema/data-error.js';
import type { Schema } from '../schema/types.js';
import { readText } from './read-file.js';
import { recognise, type Description } from './recognise.js';

export const ADAPTERS = ['odata', 'graphql', 'rest'] as const;
export type AdapterName = (typeof ADAPTERS)[number];

export interface Settings {
  readonly adapter?: AdapterName;
  readonly preset?: string;
  readonly headers: Readonly<Record<string, string>>;
  warn(message: string): void;
}

/** A document is read without asking its service: to the adapter, every address is missing. */
const OFFLINE: HttpOptions = { url: 'http://service.invalid/', fetch: async () => new Response(null, { status: 404 }) };

function adapterFor(name: AdapterName, http: HttpOptions, preset?: string, text?: string): Adapter {
  if (name === 'odata') return odata({ ...http, metadata: text });
  if (name === 'graphql') return graphql({ ...http, sdl: text, dialect: preset as GraphQLDialect });
  return rest({ ...http, openapi: text, preset: preset as RestPreset });
}

async function describe(adapter: Adapter, { warn }: Settings): Promise<Schema> {
  const schema = await createStore({ adapter, onWarning: warn }).describe();
  if (!Object.keys(schema).length) throw new Error('It describes no entity that can be listed.');
  return schema;
}

async function fromDocument({ adapter, text }: Description, name: string, settings: Settings): Promise<Schema> {
  if (settings.adapter && settings.adapter !== adapter)
    throw new Error(`${name} is for the ${adapter} adapter, not for ${settings.adapter}.`);
  return describe(adapterFor(adapter, OFFLINE, settings.preset, text), settings).catch((cause: unknown) => {
    // The adapters speak of the option through which they were given the document.
    const message = messageOf(cause).replace(/The (metadata option|option openapi|"sdl" option)/, 'It');
    throw new Error(`${name} cannot be used. ${message}`, { cause });
  });
}

async function fromUrl(address: string, settings: Settings): Promise<Schema> {
  const { adapter, preset, headers } = settings;
  const reply = await new Transport({ url: address, headers }).send({ headers: { accept: '*/*' } }, {});
  if (reply.status === 401)
    throw new Error(`${addressOf(address)} answered 401. Give valid credentials with --header.`);
  const description = reply.ok ? recognise(reply.text.trimStart(), addressOf(address)) : undefined;
  if (description) return fromDocument(description, addressOf(address), settings);

  const http = { url: address.replace(/\/(\$|%24)metadata(?=\?|$)/, ''), headers };
  const named = http.url !== address ? 'odata' : /graphql\/?$/i.test(new URL(address).pathname) ? 'graphql' : undefined;
  const known = adapter ?? named;
  if (known) return describe(adapterFor(known, http, preset), settings);
  const failures: string[] = [];
  for (const name of ADAPTERS) {
    try {
      return await describe(adapterFor(name, http, preset), settings);
    } catch (error) {
      failures.push(`\n  as ${name}: ${messageOf(error)}`);
    }
  }
  throw new Error(`No service could be read at this address.${failures.join('')}`);
}

/** The schema that an adapter would discover, from a service's address or from a document that describes one. */
export async function discover(source: string, settings: Settings): Promise<Schema> {
  if (/^https?:\/\//i.test(source)) return fromUrl(source, settings);
  const text = await readText(source);
  const description = recognise(text, source);
  if (description) return fromDocument(description, source, settings);
  throw new Error(`${source} is ${text ? 'not OData metadata, an OpenAPI document or a GraphQL schema' : 'empty'}.`);
}
