import type { ReactiveController, ReactiveElement } from 'lit';
import { loadTexts } from '../../locale/load.js';
import { onTextsChanged } from '../../locale/registry.js';

const active = new Set<LocaleController>();
const observed = new WeakSet<Node>();
let observer: MutationObserver | undefined;

function watch(root: Node): void {
  if (observed.has(root)) return;
  observed.add(root);
  observer ??= new MutationObserver(() => active.forEach((controller) => controller.refresh()));
  observer.observe(root, { subtree: true, attributeFilter: ['lang'] });
}

function validLocale(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag.replace('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** Follows the nearest `lang`, through shadow roots, and renders the host again when it or its texts change. */
export class LocaleController implements ReactiveController {
  value = 'en';
  /** Counts changes of the locale or its texts, for what is cached by them. */
  revision = 0;
  readonly #host: ReactiveElement;
  #stop: (() => void) | undefined;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    active.add(this);
    this.#stop = onTextsChanged(() => this.#changed());
    this.refresh();
  }

  hostDisconnected(): void {
    active.delete(this);
    this.#stop?.();
  }

  refresh(): void {
    let lang: string | undefined;
    for (let element: Element | undefined = this.#host; element && !lang;) {
      const root: Node = element.getRootNode();
      watch(root);
      lang = element.closest('[lang]')?.getAttribute('lang') ?? undefined;
      element = (root as Partial<ShadowRoot>).host;
    }
    const locale = validLocale(lang || navigator.language) ?? 'en';
    void loadTexts(locale);
    if (locale === this.value) return;
    this.value = locale;
    this.#changed();
  }

  #changed(): void {
    this.revision++;
    this.#host.requestUpdate();
  }
}
