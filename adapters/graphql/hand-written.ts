import type { AdapterQuery, Page, RequestContext } from '../../src/data/contract.js';
import { DataError, messageOf } from '../../src/schema/data-error.js';
import { isRow } from '../../src/schema/paths.js';
import type { Row } from '../../src/schema/types.js';
import type { Client } from './client.js';
import { onProperties } from './errors.js';
import type { GraphQLOperation } from './options.js';
import type { RecordChange } from './write.js';

function resultOf<Input, Result>(operation: GraphQLOperation<Input, Result>, data: Row, input: Input): Result {
  try {
    return operation.result(data, input);
  } catch (cause) {
    if (cause instanceof DataError) throw cause;
    throw new DataError('invalid-response', `The reply does not fit the operation's "result": ${messageOf(cause)}`, {
      cause,
    });
  }
}

export async function runQuery<Input, Result>(
  client: Client,
  operation: GraphQLOperation<Input, Result>,
  input: Input,
  context: RequestContext,
): Promise<Result> {
  const data = await client.read({ query: operation.query, variables: operation.variables?.(input) }, context);
  return resultOf(operation, data, input);
}

export async function runList(
  client: Client,
  operation: GraphQLOperation<AdapterQuery, Page>,
  query: AdapterQuery,
  context: RequestContext,
): Promise<Page> {
  const page = await runQuery(client, operation, query, context);
  if (Array.isArray(page?.rows) && page.rows.every(isRow)) return page;
  throw new DataError('invalid-response', 'The "result" of a list operation must give { rows }, an array of objects.');
}

export async function runMutation(
  client: Client,
  operation: GraphQLOperation<RecordChange, unknown>,
  change: RecordChange,
  properties: readonly string[],
  context: RequestContext,
): Promise<Row | undefined> {
  const { action, entity } = change;
  const request = { query: operation.query, variables: operation.variables?.(change) };
  const data = await client.write(request, context).catch((error: unknown) => {
    throw action === 'delete' ? error : onProperties(error, properties);
  });
  const result = Object.values(data).includes(null) ? null : resultOf(operation, data, change);
  if (action === 'delete' ? [result].flat().some(Boolean) : isRow(result)) return isRow(result) ? result : undefined;
  if (action === 'create') throw new DataError('invalid-response', `The service did not return the new ${entity}.`);
  throw new DataError('not-found', `The service found no ${entity} to ${action}.`);
}
