import { render, type TemplateResult } from 'lit';
import { followAnchor } from './place-popup.js';

export interface Popup {
  readonly element: HTMLElement;
  /** Renders the content again. */
  update(): void;
  close(): void;
}

export interface PopupOptions {
  /** Where the popup's element goes: a shadow root that has the `overlays` styles. */
  readonly root: ShadowRoot;
  readonly anchor: Element;
  readonly label: string;
  /** In a `menu`, the arrow keys move among the items. */
  readonly role?: 'dialog' | 'menu';
  readonly content: (popup: Popup) => TemplateResult;
  readonly onClose?: () => void;
}

const FOCUSABLE = ':is(input, select, textarea, button):not(:disabled)';

function moveInMenu(menu: HTMLElement, event: KeyboardEvent): void {
  const items = [...menu.querySelectorAll<HTMLElement>(FOCUSABLE)];
  const at = items.indexOf(event.target as HTMLElement);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  items.at(to % items.length)?.focus();
}

/** Opens a popover in the top layer, so that nothing clips it. Escape closes it, and focus goes back to where it was. */
export function openPopup({ root, anchor, label, role = 'dialog', content, onClose }: PopupOptions): Popup {
  const element = Object.assign(document.createElement('div'), {
    className: 'popup',
    popover: 'auto',
    role,
    ariaLabel: label,
  });
  element.part.add('popup');
  const opener = root.activeElement as HTMLElement | null;
  let closed = false;
  const popup: Popup = {
    element,
    update: () => void render(content(popup), element),
    close() {
      if (closed) return;
      closed = true;
      const hadFocus = element.contains(root.activeElement);
      stopFollowing();
      element.remove();
      if (hadFocus) opener?.focus({ preventScroll: true });
      onClose?.();
    },
  };
  element.addEventListener('toggle', (event) => {
    if (event.newState === 'closed') popup.close();
  });
  element.addEventListener('keydown', (event) => {
    if (event.key === 'Escape' || (event.key === 'Tab' && role === 'menu')) {
      // Without this, the same Escape would also close a dialog around the popup.
      event.preventDefault();
      event.stopPropagation();
      popup.close();
    } else if (role === 'menu') moveInMenu(element, event);
  });
  root.append(element);
  popup.update();
  element.showPopover();
  const stopFollowing = followAnchor(element, anchor, true);
  (element.querySelector<HTMLElement>('[data-initial-focus]') ?? element.querySelector<HTMLElement>(FOCUSABLE))?.focus({
    preventScroll: true,
  });
  return popup;
}
