import { validationTexts } from '../../locale/en/validation.js';
import { keyOf } from '../../schema/keys.js';
import { entityOf, isRow } from '../../schema/paths.js';
import type { FieldContext } from './field-context.js';

function entryOf(value: unknown): string | Blob {
  if (value instanceof Blob) return value;
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
}

/** The value as the record holds it, not as the locale shows it: a reference gives its key, a list an entry per item. */
function formData(name: string, { value, property: { type, entity }, store }: FieldContext): FormData {
  const sent = type === 'reference' && isRow(value) ? keyOf(entityOf(store.schema!, entity!), value) : value;
  const data = new FormData();
  for (const each of type === 'list' && Array.isArray(sent) ? sent : [sent]) data.append(name, entryOf(each));
  return data;
}

/** Gives a native form a field's value and validity. Without a name or a value to show, the field stays out of it. */
export function joinNativeForm(internals: ElementInternals, name?: string, context?: FieldContext): void {
  const named = name ? context : undefined;
  internals.setFormValue(named ? formData(name!, named) : null);
  // Refused input, unlike a service's last answer, would make the form send another value than the one on screen.
  if (named?.record.rejected(named.path)) internals.setValidity({ customError: true }, named.message);
  else if (named?.required && !named.readOnly && named.value == null) {
    internals.setValidity({ valueMissing: true }, validationTexts(named.locale).required);
  } else internals.setValidity({});
}
