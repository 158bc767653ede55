interface Flight<T> {
  readonly result: Promise<T>;
  readonly controller: AbortController;
  waiting: number;
}

/** Lets identical reads share one request, which is aborted only when all who wait for it have given up. */
export class SharedReads<T> {
  readonly #flights = new Map<string, Flight<T>>();

  run(id: string, start: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const flight = this.#flights.get(id) ?? this.#start(id, start);
    flight.waiting++;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        reject(signal!.reason as Error);
        if (--flight.waiting) return;
        this.#forget(id, flight);
        flight.controller.abort(signal!.reason);
      };
      signal?.addEventListener('abort', giveUp, { once: true });
      void flight.result.then(resolve, reject).finally(() => signal?.removeEventListener('abort', giveUp));
    });
  }

  /** Stops later reads from joining those under way, whose answers may be from before a write. */
  clear(): void {
    this.#flights.clear();
  }

  #start(id: string, start: (signal: AbortSignal) => Promise<T>): Flight<T> {
    const controller = new AbortController();
    const flight: Flight<T> = {
      controller,
      waiting: 0,
      result: start(controller.signal).finally(() => this.#forget(id, flight)),
    };
    this.#flights.set(id, flight);
    return flight;
  }

  #forget(id: string, flight: Flight<T>): void {
    if (this.#flights.get(id) === flight) this.#flights.delete(id);
  }
}
