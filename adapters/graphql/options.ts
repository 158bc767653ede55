import type {
  AdapterQuery,
  Capabilities,
  CreateChange,
  DeleteChange,
  Page,
  UpdateChange,
} from '../../src/data/contract.js';
import type { Row } from '../../src/schema/types.js';
import type { HttpOptions } from '../http/transport.js';

export type GraphQLDialect = 'postgraphile' | 'hasura' | 'pg_graphql' | 'hotchocolate';

/** A hand-written query or mutation. Its text is fixed, so values can travel only as variables. */
export interface GraphQLOperation<Input, Result> {
  readonly query: string;
  variables?(input: Input): Readonly<Row>;
  /** Picks the result from the reply's `data`. It is not called for a reply with errors. */
  result(data: Row, input: Input): Result;
}

/** The hand-written operations of one entity. A mutation whose `result` is null, undefined or false has failed. */
export interface GraphQLOperations {
  /** Must honour the query's `offset` or `cursor`, and whatever `capabilities` promises. */
  readonly list?: GraphQLOperation<AdapterQuery, Page>;
  /** Takes the key's parts by name. Without it, a record is read through `list` with a filter on its key. */
  readonly read?: GraphQLOperation<Readonly<Row>, Row | null | undefined>;
  readonly create?: GraphQLOperation<CreateChange, Row | null | undefined>;
  readonly update?: GraphQLOperation<UpdateChange, Row | null | undefined>;
  readonly delete?: GraphQLOperation<DeleteChange, unknown>;
  /** What `list` can do. By default it only pages. */
  readonly capabilities?: Partial<Omit<Capabilities, 'create' | 'update' | 'delete' | 'atomic' | 'groups'>>;
}

export interface GraphQLOptions extends HttpOptions {
  /** By default it is told from the service's schema. */
  readonly dialect?: GraphQLDialect;
  /** The service's schema as text, for when introspection is switched off. */
  readonly sdl?: string;
  /** The most rows asked for in one request: 1,000 by default, and 50 for Hot Chocolate. */
  readonly maxPageSize?: number;
  /**
   * Hand-written operations by entity. With `dialect` or `sdl` they replace the generated ones; without,
   * nothing is discovered and the store needs a schema.
   */
  readonly operations?: Readonly<Record<string, GraphQLOperations>>;
}
