import { signal, type Signal } from '@preact/signals-core';

/** One write. It is compared by identity, which tells whether a slot was written again since, even with an equal value. */
export interface Draft<T = unknown> {
  readonly value: T;
  /** Set when the write is rolled back, so that undoing a later one does not bring it back. */
  withdrawnFor?: { readonly draft: Draft<T> | undefined };
}

/** Anything editable: what the service holds, with the user's unsaved draft over it. */
export class Slot<T = unknown> {
  readonly stored: Signal<T>;
  readonly draft = signal<Draft<T> | undefined>(undefined);
  /** The draft that a new record began with, and that discarding goes back to. */
  initial: Draft<T> | undefined;

  constructor(stored: T) {
    this.stored = signal(stored);
  }

  get value(): T {
    const draft = this.draft.value;
    return draft ? draft.value : this.stored.value;
  }

  restore(draft: Draft<T> | undefined): void {
    if (draft?.withdrawnFor) this.restore(draft.withdrawnFor.draft);
    else this.draft.value = draft;
  }

  /** The service now holds a value, and whatever was showing stays as a draft over it. */
  rebase(stored: T): void {
    this.draft.value ??= { value: this.value };
    this.stored.value = stored;
    this.initial = undefined;
  }

  /** The service stored `sent` as this value. A draft made or undone since then survives. */
  confirm(sent: Draft<T> | undefined, stored: T): void {
    const untouched = this.draft.value === sent;
    this.rebase(stored);
    if (untouched) this.draft.value = undefined;
  }

  /** Takes the service's value and drops the draft. */
  accept(stored: T): void {
    this.confirm(this.draft.value, stored);
  }
}
