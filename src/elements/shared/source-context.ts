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

function awaitsProvider(element: Element | undefined): boolean {
  if (!element) return false;
  return (
    Boolean(element.closest(':is(gw-source, gw-form):not(:defined)')) ||
    awaitsProvider((element.getRootNode() as ShadowRoot).host)
  );
}

/** Finds the nearest source, even one that is defined later than the host. */
export function consumeSource(host: ReactiveElement): { readonly value?: Source } {
  host.addController({
    hostConnected() {
      // A root remembers every unanswered request for good, so there is none until a provider is really to come.
      if (!root && awaitsProvider(host)) (root = new ContextRoot()).attach(document.documentElement);
    },
  });
  return new ContextConsumer(host, { context: sourceContext, subscribe: true });
}
