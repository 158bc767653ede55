import { buildSchema, introspectionFromSchema, type IntrospectionQuery } from 'graphql';
import { DataError, messageOf } from '../../src/schema/data-error.js';

export function introspectSdl(sdl: string): IntrospectionQuery {
  try {
    // Servers print directives of their own without always declaring them.
    const schema = buildSchema(sdl, { assumeValid: true });
    if (!schema.getQueryType()) throw new Error('It has no query type.');
    return introspectionFromSchema(schema);
  } catch (cause) {
    throw new DataError('validation', `The "sdl" option is not a GraphQL schema. ${messageOf(cause)}`, { cause });
  }
}
