import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { fieldsTexts } from '../../locale/en/fields.js';
import { formatValue } from '../../schema/format.js';
import { CLOSE } from '../ui/icons.js';
import { boxButton, described } from './control.js';
import type { EditorContext } from './editor-context.js';

function checkbox(context: EditorContext, isSwitch: boolean): TemplateResult {
  const { value, property, locale, label, readOnly, required } = context;
  const texts = fieldsTexts(locale);
  const canClear = !required && !readOnly && value != null;
  const next = (): boolean | null => {
    const now = context.latest();
    return now === false && !required && !isSwitch ? null : !now;
  };
  const clear = (): void => void context.set(null);
  const onClick = (event: Event): void => (readOnly ? event.preventDefault() : void context.set(next()));
  const onKey = ({ key }: KeyboardEvent): void => {
    if (canClear && (key === 'Delete' || key === 'Backspace')) clear();
  };
  return html`<div class="check">
    <label>
      <input
        type="checkbox"
        part="input"
        role=${isSwitch ? 'switch' : nothing}
        aria-readonly=${readOnly ? 'true' : nothing}
        .checked=${live(value === true)}
        .indeterminate=${live(value == null && !isSwitch)}
        @click=${onClick}
        @keydown=${onKey}
        ${described(context)}
      />
      <span class=${value == null ? 'muted' : ''}>${value == null ? texts.notSet : formatValue(property, value, locale)}</span>
    </label>
    ${isSwitch && canClear ? boxButton(CLOSE, texts.clear(label), clear) : nothing}
  </div>`;
}

/** Goes from yes to no and, unless a value is required, on to none. */
export function booleanEditor(context: EditorContext): TemplateResult {
  return checkbox(context, false);
}

export function toggleEditor(context: EditorContext): TemplateResult {
  return checkbox(context, true);
}
