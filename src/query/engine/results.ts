import type { Task } from './slices.js';

/** What an entry costs besides its result. It also bounds the number of entries. */
const ENTRY_BYTES = 20_000;

interface Job<T> {
  readonly task: Task<T>;
  outcome?: { readonly value: T } | { readonly error: unknown };
}

/** Remembers the latest results up to a budget, and lets requests share the work on one that is not ready. */
export class Results {
  readonly #budget: number;
  /** The least recently used comes first. */
  readonly #finished = new Map<string, { value: unknown; bytes: number }>();
  /** Held weakly: a job that nobody runs can be taken up again, until the garbage collector finds it. */
  readonly #started = new Map<string, WeakRef<Job<unknown>>>();
  #bytes = 0;

  constructor(budget: number) {
    this.#budget = budget;
  }

  has(id: string): boolean {
    return this.#finished.has(id);
  }

  forget(id: string): void {
    this.#bytes -= this.#finished.get(id)?.bytes ?? 0;
    this.#finished.delete(id);
  }

  /** Everyone who needs a result advances the same job, so it stops exactly when the last of them does. */
  *get<T>(id: string, start: () => Task<T>, weigh: (value: T) => number): Task<T> {
    const known = this.#finished.get(id);
    if (known) {
      this.#finished.delete(id);
      this.#finished.set(id, known);
      return known.value as T;
    }
    const job = (this.#started.get(id)?.deref() as Job<T> | undefined) ?? this.#start(id, start());
    while (!job.outcome) {
      try {
        const step = job.task.next();
        if (step.done) {
          job.outcome = { value: step.value };
          this.#keep(id, step.value, weigh(step.value) + 2 * id.length + ENTRY_BYTES);
        }
      } catch (error) {
        job.outcome = { error };
      }
      if (job.outcome) this.#started.delete(id);
      else yield;
    }
    if ('error' in job.outcome) throw job.outcome.error;
    return job.outcome.value;
  }

  #start<T>(id: string, task: Task<T>): Job<T> {
    for (const [other, job] of this.#started) if (!job.deref()) this.#started.delete(other);
    const job = { task };
    this.#started.set(id, new WeakRef(job));
    return job;
  }

  #keep(id: string, value: unknown, bytes: number): void {
    this.forget(id);
    this.#bytes += bytes;
    for (const oldest of this.#finished.keys()) {
      if (this.#bytes <= this.#budget) break;
      this.forget(oldest);
    }
    this.#finished.set(id, { value, bytes });
  }
}
