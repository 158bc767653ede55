import { useCallback, useEffect, useState } from 'react';
import type { Store } from '../data/store.js';

export interface LoadState {
  /** A request is under way. */
  readonly loading: boolean;
  /** Why the last one failed; usually a `DataError`. */
  readonly error: Error | undefined;
  reload(): void;
}

interface Request {
  readonly store: Store;
  readonly question: string;
}

interface Answer<T> {
  readonly request: Request;
  readonly attempt: number;
  readonly value?: T;
  readonly error?: Error;
}

/**
 * Loads anew when the store, what is asked (plain data) or the user changes, aborting what is superseded. An answer is shown only
 * for the question that it answers, and stays while that is asked again.
 */
export function useLoad<T>(
  store: Store,
  asked: unknown,
  load: (signal: AbortSignal) => Promise<T>,
): LoadState & { readonly value: T | undefined } {
  const question = JSON.stringify(asked, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
  const [request, setRequest] = useState<Request>({ store, question });
  const [attempt, setAttempt] = useState(0);
  const [answer, setAnswer] = useState<Answer<T>>();
  const isCurrent = request.store === store && request.question === question;
  if (!isCurrent) setRequest({ store, question });

  // `load` is left out of the dependencies: the request says everything that it depends on.
  useEffect(() => {
    const controller = new AbortController();
    const settle = (outcome: Pick<Answer<T>, 'value' | 'error'>): void => {
      if (!controller.signal.aborted) setAnswer({ request, attempt, ...outcome });
    };
    load(controller.signal).then(
      (value) => settle({ value }),
      (error: Error) => settle({ error }),
    );
    return () => controller.abort();
  }, [request, attempt]);

  useEffect(() => store.subscribe(({ type }) => type === 'reset' && setRequest((last) => ({ ...last }))), [store]);

  const shown = isCurrent && answer?.request === request ? answer : undefined;
  const loading = shown?.attempt !== attempt;
  const reload = useCallback(() => setAttempt((count) => count + 1), []);
  return { value: shown?.value, error: loading ? undefined : shown?.error, loading, reload };
}
