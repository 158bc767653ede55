import type { Row } from '../../../schema/types.js';
import type { Change } from '../../contract.js';
import type { Node } from '../state/node.js';
import type { Unit } from '../state/unit.js';

/** One change of a save, with what it takes to follow it up. */
export interface Operation {
  readonly change: Change;
  /** The record that its messages belong to. */
  readonly node: Node;
  /** For a deletion, the record whose deletion began it. */
  readonly trigger?: Node;
  /** The change as it can be checked now, with the keys that earlier ones produced; absent if they produced none. */
  bound?(): Change | undefined;
  /** Brings the records in line with the change having been stored. */
  confirm(row?: Readonly<Row>): void;
}

/** An operation that was sent and never answered. */
export interface Doubt extends Operation {
  /** That of the record that was saved, and that of the changed one, which may be saved by itself next. */
  readonly units: readonly Unit[];
  /** Its place among all that were sent. */
  readonly time: number;
  /** The service may still be working on it, so not finding it yet proves nothing. */
  readonly late: boolean;
  /** It was looked for without a clear result, so only the user can say how to go on. */
  readonly open?: boolean;
  readonly match?: Readonly<Row>;
}
