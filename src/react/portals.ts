import { useSyncExternalStore, type ReactNode, type ReactPortal } from 'react';
import { createPortal, flushSync } from 'react-dom';

const NONE: readonly ReactPortal[] = [];
const served = new WeakMap<Node, Portals>();
let lastKey = 0;

/** Renders cells and editors as part of a wrapper's React tree, so that they see its context providers. */
export class Portals {
  readonly #portals = new Map<HTMLElement, ReactPortal>();
  readonly #listeners = new Set<() => void>();
  #rendered = NONE;
  #scheduled = false;

  /** Those of the nearest wrapper around a node, through shadow roots. */
  static around(start: Node): Portals | undefined {
    let node: Node | undefined = start;
    while (node && !served.has(node)) node = node.parentNode ?? (node as ShadowRoot).host;
    return node && served.get(node);
  }

  /** A component of its own, so that scrolling renders cells and nothing else. */
  readonly Outlet = (): ReactNode =>
    useSyncExternalStore(
      this.#subscribe,
      () => this.#rendered,
      () => NONE,
    );

  serve(element: HTMLElement): void {
    served.set(element, this);
  }

  show(host: HTMLElement, content: ReactNode): void {
    this.#portals.set(host, createPortal(content, host, this.#portals.get(host)?.key ?? String(++lastKey)));
    this.#schedule();
  }

  remove(host: HTMLElement): void {
    this.#portals.delete(host);
    this.#schedule();
  }

  readonly #subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** One render for all the cells of a frame: before it is painted, and never inside one of React's own. */
  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      this.#rendered = [...this.#portals.values()];
      flushSync(() => this.#listeners.forEach((listener) => listener()));
    });
  }
}
