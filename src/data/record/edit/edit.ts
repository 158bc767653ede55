import type { Rule } from '../../../rules/types.js';
import { InFlight } from '../flow.js';
import type { Field } from '../state/field.js';
import type { Draft, Slot } from '../state/slot.js';

let clock = 0;

/** Orders edits across all records. */
export function tick(): number {
  return ++clock;
}

export interface Write {
  readonly slot: Slot;
  before: Draft | undefined;
  after: Draft | undefined;
}

/** One action of the user's, with everything that its rules did. */
export class Edit {
  readonly time = tick();
  /** Edits with the same step are undone together. */
  step: object = this;
  writes: Write[] = [];
  /** The fields whose messages are about this edit. */
  readonly fields = new Set<Field>();
  /** What its rules started and did not wait for. */
  readonly work = new InFlight();
  state: 'running' | 'done' | 'cancelled' = 'running';
  failure: { readonly error: unknown } | undefined;

  onWrite: (() => void) | undefined;

  write<T>(slot: Slot<T>, value: T): void {
    this.put(slot, { value });
  }

  put(slot: Slot, draft: Draft | undefined): void {
    this.writes.push({ slot, before: slot.draft.value, after: draft });
    slot.draft.value = draft;
    this.onWrite?.();
  }

  undo(): void {
    for (const { slot, before } of this.writes.toReversed()) slot.restore(before);
    for (const field of this.fields) field.clear();
  }

  redo(): void {
    for (const { slot, after } of this.writes) slot.restore(after);
    for (const field of this.fields) field.clear();
  }

  /** Takes back its writes from one on, except where a later edit has written since. */
  withdrawFrom(first: number): void {
    for (const { slot, before, after } of this.writes.splice(first).reverse()) {
      if (slot.draft.value === after) slot.restore(before);
      if (after) after.withdrawnFor = { draft: before };
    }
  }

  /** Takes back all that it wrote, and ignores whatever its rules do next. */
  rollBack(): void {
    this.withdrawFrom(0);
    this.state = 'cancelled';
  }
}

/** On whose behalf something is written. */
export interface Scope {
  readonly edit: Edit;
  /** The rules that led here, outermost first; none for the user's own input. */
  readonly rules: readonly Rule[];
  /** It is one of the values that a new record is given. */
  readonly initial?: boolean;
  /** What these rules answer to has been changed again since. */
  readonly superseded?: () => boolean;
}

export function isStale({ edit, superseded }: Scope): boolean {
  return edit.state === 'cancelled' || Boolean(superseded?.());
}
