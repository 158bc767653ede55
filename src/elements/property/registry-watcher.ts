import type { ReactiveController, ReactiveElement } from 'lit';
import { builtIns, renderers, type RendererRegistry } from '../../renderers/registry.js';

/** Renders its host again when a renderer is registered or taken away. */
export class RegistryWatcher implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #local: () => RendererRegistry | undefined;
  #stops: (() => void)[] = [];

  constructor(host: ReactiveElement, local: () => RendererRegistry | undefined) {
    this.#host = host;
    this.#local = local;
    host.addController(this);
  }

  hostUpdated(): void {
    this.hostDisconnected();
    if (!this.#host.isConnected) return;
    const registries = [builtIns, renderers, this.#local() ?? []].flat();
    this.#stops = registries.map((registry) => registry.subscribe(() => this.#host.requestUpdate()));
  }

  hostDisconnected(): void {
    for (const stop of this.#stops.splice(0)) stop();
  }
}
