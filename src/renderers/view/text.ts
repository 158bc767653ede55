import { formatValue } from '../../schema/format.js';
import { titleOf } from '../../schema/labels.js';
import { isRow } from '../../schema/paths.js';
import type { RenderContext } from '../context.js';

export function textView({ property, value, locale, inGrid }: RenderContext): string {
  const text = formatValue(property, value, locale);
  return inGrid ? text.replace(/\s*[\r\n]\s*/g, ' ') : text;
}

export function jsonView({ value, inGrid }: RenderContext): string {
  return value == null ? '' : JSON.stringify(value, null, inGrid ? undefined : 2);
}

/** The title of a reference's target. */
export function titleView({ property, value, store }: RenderContext): string {
  return isRow(value) ? titleOf(store.schema!, property.entity!, value, property.display) : '';
}

export function countView({ value, locale }: RenderContext): string {
  return Array.isArray(value) ? formatValue({ type: 'number' }, value.length, locale) : '';
}
