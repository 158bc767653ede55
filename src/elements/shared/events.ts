type DetailOf<Name extends keyof HTMLElementEventMap> =
  HTMLElementEventMap[Name] extends CustomEvent<infer Detail> ? Detail : never;

/** Fires one of our events, which bubble and leave shadow roots. For a cancellable one, gives whether to go on. */
export function emit<Name extends keyof HTMLElementEventMap>(
  target: EventTarget,
  name: Name,
  detail: DetailOf<Name>,
  cancelable = false,
): boolean {
  return target.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true, cancelable }));
}
