import { css, html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { formTexts } from '../../locale/en/form.js';
import { keepFocus } from '../../renderers/edit/control.js';
import { controls } from '../../renderers/ui/controls.styles.js';
import { theme } from '../../renderers/ui/theme.styles.js';
import { consumeForm } from '../form/form-context.js';
import { SignalWatcher } from '../form/signal-watcher.js';
import { LocaleController } from '../shared/locale-controller.js';

/**
 * Saves the form's record; in a form that deletes, deletes it. In one that only shows, it is not there.
 *
 * @tag gw-save-button
 * @slot - The caption, in place of "Save" or "Delete".
 * @csspart button - The button.
 */
export class GwSaveButton extends LitElement {
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    theme,
    controls,
    css`
      :host { display: inline-block; width: fit-content; outline: 0; }
      .button { position: relative; width: 100%; min-width: 72px; }
      .spinner { position: absolute; border-color: transparent; border-top-color: currentColor; }
      .button[aria-busy='true'] > span:first-child { opacity: 0; }
    `,
  ];

  /** Enables the button only while the record is valid. */
  @property({ type: Boolean, attribute: 'only-valid' }) onlyValid = false;

  readonly #form = consumeForm(this);
  readonly #locale = new LocaleController(this);
  readonly #watcher = new SignalWatcher(this);

  protected override render(): unknown {
    return this.#watcher.track(() => {
      const { dataSet: record, mode, fields, submission } = this.#form.value ?? {};
      if (!record || !submission || mode === 'view') return nothing;
      const deletes = mode === 'delete';
      const allowed = record.store.can(deletes ? 'delete' : record.isNew ? 'create' : 'update', record.entity, {
        row: record.toRow(),
      });
      // What is being typed may be the very value that makes the record valid, and only a click will send it.
      const waits = this.onlyValid && !deletes && !record.valid && !fields!.typing;
      const enabled = (allowed || (record.modified && !deletes)) && !waits && submission.outcome.value !== 'deleted';
      const busy = submission.busy.value;
      const onClick = ({ detail }: MouseEvent): void => {
        if (detail > 1) return;
        // Focus moves only now. On `mousedown`, a field's new message could shift the button from under the click.
        this.focus();
        if (enabled) void submission.submit();
      };
      const texts = formTexts(this.#locale.value);
      return html`<button type="button" class="button primary ${deletes ? 'danger' : ''}" part="button" aria-disabled=${!enabled} aria-busy=${busy} @mousedown=${keepFocus} @click=${onClick}>
        <span><slot>${deletes ? texts.delete : texts.save}</slot></span>${busy ? html`<span class="spinner"></span>` : nothing}
      </button>`;
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gw-save-button': GwSaveButton;
  }
}
