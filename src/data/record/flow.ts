import { batch, untracked } from '@preact/signals-core';
import type { MaybePromise } from '../../rules/types.js';

/**
 * Work that waits only where it must. Unlike an async function it runs to its end at once when no rule is async,
 * so a value can be read back straight after `set`, and listeners hear of an edit and its effects together.
 */
export type Flow<T = void> = Generator<PromiseLike<unknown>, T, unknown>;

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** The `await` of a flow. */
export function* wait<T>(value: MaybePromise<T>): Flow<T> {
  return (isPromise(value) ? yield value : value) as T;
}

export function run<T>(flow: Flow<T>): T | Promise<T> {
  function advance(resume: () => IteratorResult<PromiseLike<unknown>, T>): T | Promise<T> {
    const step = batch(() => untracked(resume));
    if (step.done) return step.value;
    return Promise.resolve(step.value).then(
      (value) => advance(() => flow.next(value)),
      (error: unknown) => advance(() => flow.throw(error)),
    );
  }
  return advance(() => flow.next());
}

/** Promises that someone may want to wait for, whatever their outcome. */
export class InFlight {
  readonly #promises = new Set<Promise<unknown>>();

  get busy(): boolean {
    return this.#promises.size > 0;
  }

  add(work: unknown): void {
    if (!isPromise(work)) return;
    const done = (): boolean => this.#promises.delete(tracked);
    const tracked: Promise<unknown> = Promise.resolve(work).then(done, done);
    this.#promises.add(tracked);
  }

  /** Also waits for work that is added meanwhile. */
  *drain(): Flow {
    while (this.busy) yield Promise.all(this.#promises);
  }
}
