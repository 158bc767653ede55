import { html, type TemplateResult } from 'lit';
import { fieldsTexts } from '../../locale/en/fields.js';
import { EYE, icon } from '../ui/icons.js';
import { inputNear, keepFocus, textBox } from './control.js';
import type { EditorContext } from './editor-context.js';

function toggle(event: Event): void {
  const input = inputNear(event);
  const show = input.type === 'password';
  input.type = show ? 'text' : 'password';
  (event.currentTarget as Element).ariaPressed = String(show);
}

export function passwordEditor(context: EditorContext): TemplateResult {
  if (context.readOnly) return textBox(context);
  const name = fieldsTexts(context.locale).showPassword;
  return textBox(context, {
    type: 'password',
    code: true,
    text: String(context.value ?? ''),
    buttons: html`<button type="button" class="button quiet square" aria-pressed="false" aria-label=${name} title=${name} @mousedown=${keepFocus} @click=${toggle}>${icon(EYE)}</button>`,
  });
}
