import { ContextConsumer, ContextRoot, createContext } from '@lit/context';
import type { ReactiveElement } from 'lit';
import type { Store } from '../../data/store.js';
import type { RendererRegistry } from '../../renderers/registry.js';

/** What a `gw-source` gives to its descendants. */
export interface Source {
  readonly store?: Store;
  readonly renderers?: RendererRegistry;
}

export const sourceContext = createContext<Source>(Symbol.for('gridwright.source'));

let root: ContextRoot | undefined;

/** Finds the nearest source, even one that is defined later than the host. */
export function consumeSource(host: ReactiveElement): { readonly value?: Source } {
  host.addController({
    hostConnected() {
      if (!root) (root = new ContextRoot()).attach(document.documentElement);
    },
  });
  return new ContextConsumer(host, { context: sourceContext, subscribe: true });
}
