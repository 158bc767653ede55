import { html } from 'lit';
import { formTexts } from '../../locale/en/form.js';
import { openModal } from '../../renderers/ui/modal.js';

/** Asks whether unsaved edits may be thrown away. */
export function confirmDiscard(root: ShadowRoot, locale: string): Promise<boolean> {
  const texts = formTexts(locale);
  return new Promise((resolve) => {
    const answer = (discard: boolean): void => {
      modal.close();
      resolve(discard);
    };
    const modal = openModal({
      root,
      locale,
      alert: true,
      title: texts.leaveTitle,
      body: texts.leaveText,
      footer: html`<button type="button" class="button" autofocus @click=${() => answer(false)}>${texts.keepEditing}</button>
        <button type="button" class="button primary danger" @click=${() => answer(true)}>${texts.discard}</button>`,
      onCancel: () => answer(false),
    });
  });
}
