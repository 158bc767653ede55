import type { TemplateResult } from 'lit';
import { textArea, textBox } from './control.js';
import type { Editor, EditorContext } from './editor-context.js';

export function multilineEditor(context: EditorContext): TemplateResult {
  // A text area turns every line end into a line feed.
  const lineEnd = String(context.value).includes('\r\n') ? '\r\n' : '\n';
  return textArea(context, { send: (text) => context.setText(text.replaceAll('\n', lineEnd)) });
}

export function textEditor(context: EditorContext): TemplateResult {
  // A one-line input would drop the line breaks of a stored value.
  return /[\r\n]/.test(context.rejectedText ?? String(context.value)) ? multilineEditor(context) : textBox(context);
}

/** Only the keyboard is chosen: `type="email"` and `type="url"` trim and re-encode what is typed. */
export function codeEditor(inputMode?: string): Editor {
  return (context) => textBox(context, { inputMode, code: true });
}

export function jsonEditor(context: EditorContext): TemplateResult {
  return textArea(context, { code: true, text: context.value == null ? '' : JSON.stringify(context.value, null, 2) });
}
