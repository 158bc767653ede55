import type { RenderContext, RenderResult } from '../context.js';
import { fileView } from './file.js';
import { textView } from './text.js';

export function listView(context: RenderContext): RenderResult {
  const { items } = context.property;
  return items?.type === 'binary' || items?.dataType === 'image' ? fileView(context) : textView(context);
}
