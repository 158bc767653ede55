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

  // Views that stay are in order among themselves, unless their keys were reordered; then only the anchor stays.
  const staying = result.filter((view, index) => view === kept.get(keys[index]));
  const stayed = new Set(staying);
  const inOrder = views.filter((view) => stayed.has(view)).every((view, index) => view === staying[index]);
  let previous: HTMLElement | undefined;
  for (const view of result) {
    const { element } = view;
    const stays = stayed.has(view) && (inOrder || view === anchor);
    if (!stays && (previous ? previous.nextSibling : parent.firstChild) !== element) {
      if (previous) previous.after(element);
      else parent.prepend(element);
    }
    previous = element;
  }
  return result;
}
