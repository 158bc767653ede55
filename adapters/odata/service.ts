import type { AdapterContext } from '../../src/data/contract.js';
import type { Schema } from '../../src/schema/types.js';
import type { Transport } from '../http/transport.js';
import type { ServiceModel } from './model.js';
import type { ODataOptions } from './options.js';

/** What the service turned out to be like, beyond its metadata. It is kept for as long as the adapter. */
export interface Learned {
  /** `$batch` answered that it does not exist. */
  noBatch?: boolean;
  /** The greatest `$top` that each entity set takes. */
  readonly maxTop: Map<string, number>;
}

/** All that one call of the adapter works with. */
export interface Service {
  readonly transport: Transport;
  readonly options: ODataOptions;
  readonly model: ServiceModel;
  readonly learned: Learned;
  readonly schema: Schema;
  readonly context: AdapterContext;
}
