interface Pooled {
  readonly element: HTMLElement;
}

/**
 * Gives one view for each key, in DOM order: the view that already had the key, else one that is no longer needed,
 * else a new one. Views that keep their key are never moved, so focus and editors in them survive.
 */
export function reuse<Key, View extends Pooled>(
  parent: HTMLElement,
  views: readonly View[],
  keys: readonly Key[],
  keyOf: (view: View) => Key | undefined,
  create: () => View,
  anchor?: View,
): View[] {
  const wanted = new Set<Key | undefined>(keys);
  const kept = new Map<Key | undefined, View>();
  if (anchor && wanted.has(keyOf(anchor))) kept.set(keyOf(anchor), anchor);
  const spare: View[] = [];
  for (const view of views) {
    const key = keyOf(view);
    if (wanted.has(key) && !kept.has(key)) kept.set(key, view);
    else if (kept.get(key) !== view) spare.push(view);
  }
  const result = keys.map((key) => kept.get(key) ?? spare.shift() ?? create());
  for (const view of spare) view.element.remove();

  const fixed = result.find((view) => view === anchor) ?? result.find((view, index) => view === kept.get(keys[index]));
  const pivot = fixed ? result.indexOf(fixed) : -1;
  const stay = new Set([...kept.values()].map((view) => view.element));
  for (let index = pivot - 1; index >= 0; index--) {
    const [{ element }, next] = [result[index]!, result[index + 1]!.element];
    const inOrder = stay.has(element)
      ? element.compareDocumentPosition(next) & Node.DOCUMENT_POSITION_FOLLOWING
      : element.nextSibling === next;
    if (!inOrder) next.before(element);
  }
  for (let index = pivot + 1; index < result.length; index++) {
    const [{ element }, previous] = [result[index]!, result[index - 1]?.element];
    if (!previous) {
      if (element !== parent.firstChild) parent.prepend(element);
    } else if (
      stay.has(element)
        ? element.compareDocumentPosition(previous) & Node.DOCUMENT_POSITION_FOLLOWING
        : element.previousSibling !== previous
    ) {
      previous.after(element);
    }
  }
  return result;
}
