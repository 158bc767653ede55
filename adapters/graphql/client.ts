import type { RequestContext } from '../../src/data/contract.js';
import { DataError } from '../../src/schema/data-error.js';
import { isRow } from '../../src/schema/paths.js';
import type { Row } from '../../src/schema/types.js';
import { errorFromReply } from '../http/errors.js';
import { addressOf, type Reply } from '../http/reply.js';
import { Transport, type HttpOptions } from '../http/transport.js';
import { Refusal } from './errors.js';

export interface GraphQLRequest {
  readonly query: string;
  readonly variables?: Readonly<Row>;
}

const HEADERS = { accept: 'application/graphql-response+json, application/json;q=0.9' };

function bodyOf(reply: Reply): Row {
  try {
    const body = reply.json();
    return isRow(body) ? body : {};
  } catch (error) {
    throw reply.ok ? error : errorFromReply(reply);
  }
}

/** GraphQL over HTTP. Any error in a reply fails the whole request, whatever data came with it. */
export class Client {
  readonly #transport: Transport;

  constructor(options: HttpOptions) {
    this.#transport = new Transport(options);
  }

  get address(): string {
    return addressOf(this.#transport.url);
  }

  read(request: GraphQLRequest, context: RequestContext): Promise<Row> {
    return this.#run(request, true, context);
  }

  async write(request: GraphQLRequest, context: RequestContext): Promise<Row> {
    try {
      return await this.#run(request, false, context);
    } catch (error) {
      // An error below the mutation's own field came after the write.
      const late = error instanceof Refusal && error.errors.every(({ path }) => Array.isArray(path) && path.length > 1);
      if (!late) throw error;
      const message = `The change was sent, but its result could not be read: ${error.said}`;
      throw new DataError('invalid-response', message, { cause: error });
    }
  }

  async #run(request: GraphQLRequest, read: boolean, context: RequestContext, renewed = false): Promise<Row> {
    const { auth } = context;
    const proof = await auth?.headers();
    const reply = await this.#transport.send({ method: 'POST', headers: HEADERS, json: request, read }, context);
    const { data, errors } = bodyOf(reply);
    const complaints = [errors ?? []].flat().map((error) => (isRow(error) ? error : { message: error }));
    if (!complaints.length) {
      if (!reply.ok) throw errorFromReply(reply);
      if (!isRow(data)) throw reply.unexpected('a GraphQL result');
      return data;
    }
    const refusal = new Refusal(this.address, reply.status, complaints);
    // Many services report an expired token in a 200, where the transport cannot see it.
    const expired = refusal.kind === 'unauthorized' && reply.status !== 401 && !renewed;
    const repeatable = read || !isRow(data) || Object.values(data).every((value) => value === null);
    if (expired && repeatable && (await auth?.renew?.(proof ?? {}))) return this.#run(request, read, context, true);
    throw refusal;
  }
}
