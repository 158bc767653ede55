import { effect } from '@preact/signals-core';
import type { ReactiveController, ReactiveElement } from 'lit';

/** Renders its host again when a signal changes that the last `track` read, and for no other. */
export class SignalWatcher implements ReactiveController {
  readonly #host: ReactiveElement;
  #stop: (() => void) | undefined;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  track<T>(read: () => T): T {
    this.#stop?.();
    // A watcher would keep a removed element alive for as long as its record.
    if (!this.#host.isConnected) return read();
    let result: { value: T } | undefined;
    this.#stop = effect(() => {
      if (result) this.#host.requestUpdate();
      else result = { value: read() };
    });
    return result!.value;
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#stop?.();
  }
}
