import type { HttpOptions } from '../http/transport.js';

export interface ODataOptions extends HttpOptions {
  /** The service's CSDL, as XML or JSON text or parsed JSON. By default it is read from `$metadata`. */
  readonly metadata?: string | object;
  /** How a record is updated. With `PUT` it is read first, and sent back whole. `PATCH` by default. */
  readonly update?: 'PATCH' | 'PUT';
  /** The format in which several changes are sent as one, or `false` to send them one by one. */
  readonly batch?: 'multipart' | 'json' | false;
  /** Whether a search is sent as `$search`. By default only where the metadata says that it is supported. */
  readonly search?: boolean;
  /** Whether the service can group with `$apply`, if its metadata does not tell truly. */
  readonly apply?: boolean;
  /** `false` for a service whose text functions ignore case by themselves, so that no `tolower` is sent. */
  readonly tolower?: boolean;
  /** `cursor` for a service that has no `$skip`, if its metadata does not say so. */
  readonly paging?: 'offset' | 'cursor';
}
