import { computed, signal, untracked, type ReadonlySignal } from '@preact/signals-core';
import { blame, RuleError, ruleName } from '../../rules/rule-error.js';
import type { Rule } from '../../rules/types.js';
import type { Row } from '../../schema/types.js';
import { isPromise, wait, type Flow } from './flow.js';
import type { Node } from './state/node.js';

/** Something that a rule's result waits for. Calling it starts the work, or gives nothing if that is done. */
type Need = () => PromiseLike<unknown> | undefined;

/** The needs of the rule that is running, if one is. */
let needs: Need[] | undefined;
const running: { readonly rule: Rule; readonly derived: object }[] = [];

/** Tells the rule that is running that it has read something that is not there yet. */
export function need(lacking: Need): void {
  needs?.push(lacking);
}

export function contextOf(node: Node, extra?: object): Row {
  const { runtime } = node.unit;
  const { store } = runtime;
  return { record: node.dataSet, store, user: runtime.user, services: store.options.services ?? {}, ...extra };
}

interface Outcome<T = unknown> {
  readonly value?: T;
  readonly failure?: { readonly error: unknown };
  readonly needs: readonly Need[];
}

function observe<T>(read: () => T): Outcome<T> {
  const outer = needs;
  const found: Need[] = (needs = []);
  try {
    return { value: read(), needs: found };
  } catch (error) {
    return { failure: { error }, needs: found };
  } finally {
    needs = outer;
  }
}

function start(lacking: readonly Need[]): PromiseLike<unknown>[] {
  return untracked(() => lacking.flatMap((each) => each() ?? []));
}

// Bounds a rule that asks for something new every time it runs.
const MAX_RERUNS = 20;

/** Reads, and reads again for as long as that turned out to rest on something that was not loaded or answered. */
export function* complete<T>(read: () => T): Flow<Awaited<T>> {
  for (let reruns = 0; ; reruns++) {
    const outcome = observe(read);
    const pending = reruns < MAX_RERUNS ? start(outcome.needs) : [];
    if (!pending.length) {
      if (outcome.failure) throw outcome.failure.error;
      return (yield* wait(outcome.value)) as Awaited<T>;
    }
    if (isPromise(outcome.value)) outcome.value.then(undefined, () => undefined);
    yield Promise.all(pending);
  }
}

/** A read's value, or what that is waiting for. */
export function probe<T>(read: () => T): { value: T } | { pending: Promise<unknown> } {
  const outcome = observe(read);
  const pending = start(outcome.needs);
  if (pending.length) return { pending: Promise.all(pending) };
  if (outcome.failure) throw outcome.failure.error;
  return { value: outcome.value as T };
}

/** Calls a rule that only reads. Whatever it throws names it. */
export function* ask(rule: Rule, call: () => unknown): Flow<unknown> {
  try {
    return yield* complete(call);
  } catch (error) {
    throw blame(rule, error);
  }
}

/** The result of a rule that only reads: lazy, cached, and worked out again when what it read has changed. */
export class Derived {
  readonly #node: Node;
  readonly #rule: Rule;
  readonly #outcome: ReadonlySignal<Outcome>;
  readonly #answer = signal<Outcome | undefined>(undefined);
  #latest: unknown;
  #started: Outcome | undefined;

  constructor(node: Node, rule: Rule, evaluate: () => unknown) {
    this.#node = node;
    this.#rule = rule;
    if (rule.kind !== 'default' && rule.kind !== 'stateMachine') node.results.set(rule, this);
    this.#outcome = computed(() => {
      running.push({ rule, derived: this });
      const outcome = observe(evaluate);
      running.pop();
      const { value } = outcome;
      this.#latest = value;
      return isPromise(value) ? { value, needs: [...outcome.needs, this.#await(value)] } : outcome;
    });
  }

  /** A token that differs whenever the rule has run again. Reading it loads nothing. */
  get run(): unknown {
    return this.#outcome.value;
  }

  /** While an answer or a load is awaited, the result before it, or null. */
  get value(): unknown {
    const circle = running.findIndex(({ derived }) => derived === this);
    if (circle >= 0) {
      // The rule that asked cannot depend on this one, which is still running, so any edit gives it another turn.
      void this.#node.unit.history.revision.value;
      const names = [...running.slice(circle).map(({ rule }) => rule), this.#rule].map(ruleName);
      throw new RuleError(this.#rule, `is part of a cycle: ${names.join(' → ')}.`);
    }
    const outcome = this.#outcome.value;
    const shown = isPromise(outcome.value) ? this.#answer.value : outcome;
    if (outcome.needs.length) this.#pursue(outcome);
    if (!shown?.failure) return shown?.value ?? null;
    // A rule that stumbles over data that is still on its way gets another turn when that arrives.
    if (start(outcome.needs).length) return null;
    throw blame(this.#rule, shown.failure.error);
  }

  #pursue(outcome: Outcome): void {
    if (needs) return outcome.needs.forEach(need);
    if (this.#started === outcome) return;
    this.#started = outcome;
    this.#node.unit.work.add(Promise.all(start(outcome.needs)));
  }

  #await(promise: PromiseLike<unknown>): Need {
    let pending: PromiseLike<unknown> | undefined;
    const settle = (answer: Omit<Outcome, 'needs'>): void => {
      pending = undefined;
      if (this.#latest === promise) this.#answer.value = { ...answer, needs: [] };
    };
    pending = Promise.resolve(promise).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ failure: { error } }),
    );
    return () => pending;
  }
}

/** As `node.derived`, but a rule that reads the cached answer still learns what that is waiting for. */
export function followed<T>(node: Node, name: string, answer: () => T): T {
  return needs ? answer() : node.derived(name, answer);
}

/** The cached result of a function of the record, such as a condition or a guard. */
export function derive(node: Node, rule: Rule, of: unknown = rule.run): Derived {
  const call = of as NonNullable<Rule['run']>;
  return node.memo(call, () => new Derived(node, rule, () => call(node.dataSet, contextOf(node))));
}
