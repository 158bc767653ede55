import { html, noChange, nothing, type TemplateResult } from 'lit';
import { Directive, directive, type ElementPart } from 'lit/directive.js';
import { formatValue } from '../../schema/format.js';
import type { RenderContext } from '../context.js';
import { icon } from '../ui/icons.js';
import { draft } from './draft.js';

class DescribedDirective extends Directive {
  render(_context: RenderContext): unknown {
    return noChange;
  }

  override update({ element }: ElementPart, [{ label, required, readOnly, message }]: [RenderContext]): unknown {
    element.ariaLabel = label;
    element.ariaRequired = required && !readOnly ? 'true' : null;
    element.ariaInvalid = message === undefined ? null : 'true';
    return noChange;
  }
}

/** Gives a control its name and its states for assistive technology. */
export const described = directive(DescribedDirective);

export interface TextBoxOptions {
  /** By default the value as it is formatted for the locale. */
  readonly text?: string;
  readonly send?: (text: string) => Promise<boolean>;
  readonly type?: 'text' | 'password';
  readonly inputMode?: string;
  readonly placeholder?: string;
  /** For addresses and codes, which read left to right in any language and are not spelt like words. */
  readonly code?: boolean;
  /** Buttons inside the box, at its end. */
  readonly buttons?: unknown;
  readonly onKey?: (event: KeyboardEvent) => void;
  /** Makes the box a combobox for the list with this id. */
  readonly list?: { readonly id: string; readonly open: boolean; readonly activeId?: string };
}

function textOf({ rejectedText, property, value, locale }: RenderContext, text?: string): string {
  return rejectedText ?? text ?? formatValue(property, value, locale);
}

/** One line of text. It has no `maxlength`, which would cut pasted text short without a word. */
export function textBox(context: RenderContext, options: TextBoxOptions = {}): TemplateResult {
  const { property, readOnly } = context;
  const { list } = options;
  return html`<div class="box">
    <input
      class="input"
      part="input"
      type=${options.type ?? 'text'}
      inputmode=${options.inputMode ?? nothing}
      dir=${options.code ? 'ltr' : nothing}
      spellcheck=${options.code ? 'false' : nothing}
      autocapitalize=${options.code ? 'off' : nothing}
      autocomplete=${property.autocomplete ?? (options.type === 'password' ? 'new-password' : 'off')}
      placeholder=${(readOnly ? undefined : (property.placeholder ?? options.placeholder)) ?? nothing}
      role=${list ? 'combobox' : nothing}
      aria-autocomplete=${list ? 'list' : nothing}
      aria-expanded=${list?.open ?? nothing}
      aria-controls=${list?.id ?? nothing}
      aria-activedescendant=${list?.activeId ?? nothing}
      ?readonly=${readOnly}
      @keydown=${options.onKey}
      ${described(context)}
      ${draft(textOf(context, options.text), options.send ?? context.setText)}
    />${options.buttons ? html`<span class="box-buttons">${options.buttons}</span>` : nothing}
  </div>`;
}

export function textArea(context: RenderContext, options: TextBoxOptions = {}): TemplateResult {
  const { property, readOnly, inGrid } = context;
  // In a grid Enter ends the edit, so a new line is Shift+Enter.
  const keepNewLine = (event: KeyboardEvent): void => {
    if (inGrid && event.key === 'Enter' && event.shiftKey) event.stopPropagation();
  };
  return html`<textarea
    class=${options.code ? 'input tall code' : 'input tall'}
    part="input"
    rows="3"
    dir=${options.code ? 'ltr' : nothing}
    spellcheck=${options.code ? 'false' : nothing}
    autocomplete=${property.autocomplete ?? 'off'}
    placeholder=${property.placeholder ?? nothing}
    ?readonly=${readOnly}
    @keydown=${keepNewLine}
    ${described(context)}
    ${draft(textOf(context, options.text), options.send ?? context.setText)}
  ></textarea>`;
}

/** For `mousedown` on something beside a text box: focus stays, so half-typed text is not sent. */
export function keepFocus(event: Event): void {
  event.preventDefault();
}

/** A button inside a text box. It is no tab stop: the box has a key for the same thing. */
export function boxButton(path: string, label: string, onClick: (event: Event) => void): TemplateResult {
  return html`<button type="button" class="button quiet square" tabindex="-1" aria-label=${label} title=${label} @mousedown=${keepFocus} @click=${onClick}>${icon(path)}</button>`;
}

/** The text box that an event happened in or beside. */
export function inputNear(event: Event): HTMLInputElement {
  return (event.currentTarget as Element).closest('.box')!.querySelector('input')!;
}
