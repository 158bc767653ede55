import type { IntrospectionQuery } from 'graphql';
import type { RequestContext } from '../../src/data/contract.js';
import { DataError } from '../../src/schema/data-error.js';
import { isRow } from '../../src/schema/paths.js';
import type { Client } from './client.js';
import { Refusal } from './errors.js';
import { linkTypes, type TypeSystem } from './types.js';

// Much less than the standard query asks for: descriptions of fields alone would double the reply.
const INTROSPECTION = `query IntrospectionQuery { __schema {
  queryType { name } mutationType { name }
  types {
    name kind description enumValues(includeDeprecated: true) { name } possibleTypes { name }
    fields { name type { ...Type } args { ...Input } } inputFields { ...Input }
  }
} }
fragment Input on __InputValue { name defaultValue type { ...Type } }
fragment Type on __Type {
  kind name ofType { kind name ofType { kind name ofType { kind name ofType { kind name ofType { kind name } } } } }
}`;

async function introspect(client: Client, context: RequestContext): Promise<IntrospectionQuery> {
  const advice = 'If introspection is switched off, pass the schema as text in the "sdl" option.';
  const data = await client.read({ query: INTROSPECTION }, context).catch((error: unknown) => {
    if (!(error instanceof Refusal) || error.kind === 'unauthorized') throw error;
    const message = `${client.address} refused to describe itself (${error.said}). ${advice}`;
    throw new DataError(error.kind, message, { status: error.status, cause: error });
  });
  const schema = data.__schema;
  if (isRow(schema) && Array.isArray(schema.types) && isRow(schema.queryType))
    return data as unknown as IntrospectionQuery;
  throw new DataError('invalid-response', `${client.address} answered without its schema. ${advice}`);
}

export async function loadTypes(client: Client, sdl: string | undefined, context: RequestContext): Promise<TypeSystem> {
  return linkTypes(sdl ? (await import('./sdl.js')).introspectSdl(sdl) : await introspect(client, context));
}
