import { html, nothing, type TemplateResult } from 'lit';
import { fieldsTexts } from '../../locale/en/fields.js';
import type { RenderContext } from '../../renderers/context.js';
import { CHEVRON_DOWN, icon } from '../../renderers/ui/icons.js';
import { openPopup, type Popup } from '../../renderers/ui/popup.js';
import type { OfferedTransition } from '../../rules/types.js';
import type { FieldContext } from './field-context.js';

export type TransitionStyle = 'menu' | 'buttons';

function openMenu(anchor: HTMLElement, transitions: readonly OfferedTransition[], { label, set }: RenderContext): void {
  const item = ({ value, label: caption }: OfferedTransition, popup: Popup): TemplateResult =>
    html`<button type="button" class="menu-item" role="menuitem" @click=${() => (popup.close(), set(value))}>${caption}</button>`;
  anchor.focus();
  anchor.ariaExpanded = 'true';
  const { element } = openPopup({
    root: anchor.getRootNode() as ShadowRoot,
    anchor,
    label,
    role: 'menu',
    content: (popup) => html`${transitions.map((transition) => item(transition, popup))}`,
    onClose: () => (anchor.ariaExpanded = 'false'),
  });
  element.style.minWidth = `${anchor.offsetWidth}px`;
  // A grid would take Enter for the end of the edit.
  element.addEventListener('keydown', (event) => event.stopPropagation());
}

/** The state that a record is in, and only the ways out of it that are open to the user now. */
export function statesView(context: FieldContext, style: TransitionStyle): TemplateResult {
  const { record, path, label, locale, readOnly, set } = context;
  const state = record.stateLabel(path) || fieldsTexts(locale).notSet;
  const transitions = readOnly ? [] : record.transitions(path);
  const open = (event: Event): void => openMenu(event.currentTarget as HTMLElement, transitions, context);
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowDown') return;
    event.preventDefault();
    open(event);
  };
  const menu = (): TemplateResult =>
    html`<button type="button" class="button state" part="state" aria-haspopup="menu" aria-expanded="false" aria-label=${fieldsTexts(locale).changeState(label, state)} @click=${open} @keydown=${onKey}>${state}${icon(CHEVRON_DOWN)}</button>`;
  // The button that is pressed gives way to the next transition's, so a double click would make two.
  const button = ({ value, label: caption }: OfferedTransition): TemplateResult =>
    html`<button type="button" class="button" part="transition" @click=${({ detail }: MouseEvent) => detail < 2 && set(value)}>${caption}</button>`;
  return html`<div class="states" role="group" aria-label=${label}>
    ${style === 'menu' && transitions.length ? menu() : html`<span class="state" part="state" role="status" tabindex="-1" data-state>${state}</span>`}
    ${style === 'buttons' ? transitions.map(button) : nothing}
  </div>`;
}
