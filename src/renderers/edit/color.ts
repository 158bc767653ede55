import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { fieldsTexts } from '../../locale/en/fields.js';
import { isColor } from '../view/color.js';
import { textBox } from './control.js';
import type { EditorContext } from './editor-context.js';

export function colorEditor(context: EditorContext): TemplateResult {
  const { label, locale, readOnly } = context;
  const text = String(context.value ?? '');
  const sixDigits = text.replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3').toLowerCase();
  const choose = (event: Event): void => void context.set((event.target as HTMLInputElement).value);
  return textBox(context, {
    code: true,
    placeholder: '#rrggbb',
    buttons: html`<span class="color-well" .style=${isColor(text) ? `background:${text}` : ''}>
      <input type="color" tabindex="-1" aria-label=${fieldsTexts(locale).chooseColor(label)} ?disabled=${readOnly} .value=${live(/^#[\da-f]{6}$/.test(sixDigits) ? sixDigits : '#000000')} @change=${choose} />
    </span>`,
  });
}
