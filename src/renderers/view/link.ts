import { html, nothing, type TemplateResult } from 'lit';
import type { RenderContext, RenderFunction } from '../context.js';
import { siteUrl } from './safe-url.js';
import { textView } from './text.js';

/** A web link opens beside the page, which may hold unsaved edits. A grid is one tab stop, so its links are none. */
export function link(href: string, content: unknown, { inGrid }: RenderContext): TemplateResult {
  const target = href.startsWith('http') ? '_blank' : nothing;
  return html`<a class="link" part="link" href=${href} target=${target} rel="noopener noreferrer" tabindex=${inGrid ? -1 : nothing}><bdi>${content}</bdi></a>`;
}

function linkView(addressOf: (text: string) => string | undefined): RenderFunction {
  return (context) => {
    const text = textView(context);
    const href = addressOf(text.trim());
    return href ? link(href, text, context) : text;
  };
}

export const urlView = linkView(siteUrl);

// Encoded, so that a `?` in the data cannot add a recipient or a body.
export const emailView = linkView((text) =>
  /^[^\s@]+@[^\s@]+$/.test(text) ? `mailto:${text.split('@').map(encodeURIComponent).join('@')}` : undefined,
);

export const phoneView = linkView((text) => {
  // The bracketed trunk zero of "+49 (0) 30" is not dialled after a country code.
  const digits = text.replace(/^(\+\d+\s*)\(0\)/, '$1').replace(/[\s()./-]/g, '');
  return /^\+?\d{3,}$/.test(digits) ? `tel:${digits}` : undefined;
});
