import type { Filter } from '../query/types.js';
import type { Row } from '../schema/types.js';

export type Operation = 'read' | 'create' | 'update' | 'delete';

/** What an operation is aimed at, within an entity. With neither part, the entity as a whole. */
export interface AccessTarget {
  /** A dotted path. */
  readonly path?: string;
  readonly row?: Readonly<Row>;
}

/** The current user's permissions, as the store consults them. */
export interface Access {
  /** Why the operation is not allowed, or `undefined` if it is. */
  denial(operation: Operation, entity: string, target?: AccessTarget): string | undefined;
  /** The rows that the user may read. */
  readable(entity: string): Filter | undefined;
}
