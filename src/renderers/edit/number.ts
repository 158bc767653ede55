import type { TemplateResult } from 'lit';
import { textBox } from './control.js';
import type { EditorContext } from './editor-context.js';

/** Text, because `type="number"` goes through a float, follows the browser's locale and drops what it cannot read. */
export function numberEditor(context: EditorContext): TemplateResult {
  const { type, min } = context.property;
  const keypad = type === 'integer' || type === 'bigint' ? 'numeric' : 'decimal';
  // A phone's keypad has no minus sign.
  return textBox(context, { inputMode: Number(min) >= 0 ? keypad : undefined });
}
