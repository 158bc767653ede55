import { ContextConsumer, createContext } from '@lit/context';
import type { ReactiveElement } from 'lit';
import type { DataSet } from '../../data/record/data-set.js';
import type { FormMode, Key } from '../../schema/types.js';
import type { Fields } from './fields.js';
import type { Submission } from './submission.js';

/** Gives the address of a record's page, if it has one. */
export type LinkTo = (entity: string, key: Key) => string | undefined;

/** What a `gw-form` gives to its descendants. */
export interface FormContext {
  /** Absent while the record is being read. */
  readonly dataSet?: DataSet;
  readonly mode: FormMode;
  readonly linkTo?: LinkTo;
  readonly fields: Fields;
  readonly submission: Submission;
}

export const formContext = createContext<FormContext>(Symbol.for('gridwright.form'));

/** Finds the nearest form. One that is defined later is found too, provided that `consumeSource` is also in use. */
export function consumeForm(host: ReactiveElement): { readonly value?: FormContext } {
  return new ContextConsumer(host, { context: formContext, subscribe: true });
}
