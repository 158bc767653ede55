type Loaders = Readonly<Record<string, () => Promise<unknown>>>;

/**
 * Watches the document and its open shadow roots, and loads an element's code when its tag first appears.
 * Gives the function that loads them all at once.
 */
export function defineOnSight(loaders: Loaders): () => Promise<void> {
  const defineAll = async (): Promise<void> => void (await Promise.all(Object.values(loaders).map((load) => load())));
  if (!globalThis.document) return defineAll;
  const watched = new WeakSet<Node>();
  const awaited = new Set<string>();
  const observer = new MutationObserver((changes) => {
    if (Object.keys(loaders).every((tag) => customElements.get(tag))) observer.disconnect();
    for (const { addedNodes } of changes) for (const node of addedNodes) if (node instanceof Element) scan(node);
  });

  function watch(root: Document | ShadowRoot): void {
    if (!watched.has(root)) observer.observe(root, { childList: true, subtree: true });
    watched.add(root);
    for (const child of root.children) scan(child);
  }

  function scan(top: Element): void {
    for (const { localName, shadowRoot } of [top, ...top.querySelectorAll('*')]) {
      // Our own elements load what they use, and a grid's rows change too often to be watched.
      if (shadowRoot && !localName.startsWith('gw-')) watch(shadowRoot);
      if (!localName.includes('-') || awaited.has(localName) || customElements.get(localName)) continue;
      awaited.add(localName);
      // Someone else's element gets its shadow root when it is defined, which no observer hears of.
      const defined = Object.hasOwn(loaders, localName)
        ? loaders[localName]!()
        : customElements.whenDefined(localName).then(
            () => watch(document),
            () => undefined,
          );
      defined.catch((error: unknown) => (awaited.delete(localName), reportError(error)));
    }
  }

  watch(document);
  return defineAll;
}
