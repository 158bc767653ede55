import { html, render } from 'lit';
import { commonTexts } from '../../locale/en/common.js';
import { CLOSE, icon } from './icons.js';

export interface ModalOptions {
  /** Where the dialog goes: a shadow root that has the `controls` and `overlays` styles. */
  readonly root: ShadowRoot;
  readonly title: string;
  readonly locale: string;
  readonly body: unknown;
  readonly footer: unknown;
  /** A short question, as against a form. */
  readonly alert?: boolean;
  /** Escape or the close button was pressed. The dialog stays until `close` is called. */
  readonly onCancel: () => void;
}

export interface Modal {
  readonly element: HTMLDialogElement;
  close(): void;
}

/** Opens a modal dialog. What is typed in it does not reach the form or the grid that it stands in. */
export function openModal({ root, title, locale, body, footer, alert, onCancel }: ModalOptions): Modal {
  const element = Object.assign(document.createElement('dialog'), { className: 'dialog', ariaLabel: title });
  element.part.add('dialog');
  if (alert) {
    element.role = 'alertdialog';
    element.style.setProperty('--_dialog-width', '440px');
  }
  const cancel = (event: Event): void => {
    if (event.defaultPrevented) return;
    event.preventDefault();
    onCancel();
  };
  // A browser lets a page refuse `cancel` only once in a row, so Escape is stopped before it becomes one.
  element.addEventListener('keydown', (event) => event.key === 'Escape' && !event.isComposing && cancel(event));
  element.addEventListener('cancel', (event) => event.target === element && cancel(event));
  for (const type of ['keydown', 'input', 'change']) element.addEventListener(type, (event) => event.stopPropagation());
  render(
    html`<header>
        <h2>${title}</h2>
        <button type="button" class="button quiet square" aria-label=${commonTexts(locale).close} @click=${cancel}>${icon(CLOSE)}</button>
      </header>
      <div class="dialog-body">${body}</div>
      <footer>${footer}</footer>`,
    element,
  );
  root.append(element);
  element.showModal();
  return {
    element,
    close() {
      element.close();
      element.remove();
    },
  };
}
