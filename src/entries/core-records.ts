export type { Collection } from '../data/record/collection.js';
export type { DataSet } from '../data/record/data-set.js';
export type * from '../data/record/types.js';
export type { CollectionChange } from '../rules/builder-types.js';
export type {
  Appearance,
  Message,
  MessageLevel,
  OfferedTransition,
  StandardSchema,
  State,
  StateAppearance,
  StateMachine,
  Transition,
} from '../rules/types.js';
