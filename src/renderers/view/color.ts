import { html } from 'lit';
import type { RenderContext, RenderResult } from '../context.js';
import { textView } from './text.js';

/** Whether text is one CSS colour and nothing more, so that it is safe inside a style. */
export function isColor(text: string): boolean {
  return /^(#?\w+|(?!var|env|attr)\w+\([\w\s.,%/-]*\))$/i.test(text) && CSS.supports('color', text);
}

export function colorView(context: RenderContext): RenderResult {
  const text = textView(context);
  return isColor(text)
    ? html`<span class="swatch" .style=${`background-color:${text}`}></span><bdi>${text}</bdi>`
    : text;
}
