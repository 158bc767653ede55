import type { DescService } from '@bufbuild/protobuf';

type HeaderMap = Readonly<Record<string, string>>;

export type TextOperator = 'contains' | 'startsWith' | 'endsWith';

export interface GrpcOptions {
  /** The service's descriptor, as protobuf-es 2 generates it. */
  readonly service: DescService;
  /** Connect's `createClient(service, transport)`. */
  readonly client: object;
  /** Sent in every request that has a `parent` field, such as `projects/7`. */
  readonly parent?: string;
  /**
   * Writes a test of text that ignores case, for which the filter language has no standard form. `literal` is quoted
   * and escaped. Without this there are no text operators and no search.
   */
  readonly textFilter?: (op: TextOperator, field: string, literal: string) => string;
  /** Metadata for every call. */
  readonly headers?: HeaderMap | (() => HeaderMap | Promise<HeaderMap>);
  /** Milliseconds for one call. 30,000 by default. */
  readonly timeout?: number;
  /** How often a read is repeated while the service is unavailable. 2 by default. Writes never are. */
  readonly retries?: number;
}
