import { shiftDecimal, toDecimal } from '../../schema/decimal.js';
import { formatterFor } from '../../schema/format.js';
import { titleOf } from '../../schema/labels.js';
import { parseValue } from '../../schema/parse.js';
import { isNumeric, isRow } from '../../schema/paths.js';
import { hasOffset, toDateTime, toInstant, toWallClock } from '../../schema/temporal.js';
import type { Property, Schema } from '../../schema/types.js';

/** Turns values that are present into text. */
export type ToText = (value: unknown) => string;

/** An option's label, unless reading it back would give another option. */
function optionText(property: Property, locale: string): ToText {
  const labels = new Map<unknown, string>();
  for (const { value, label } of property.options ?? []) {
    const parsed = label ? parseValue(property, label, locale) : undefined;
    if (parsed?.ok && parsed.value === value) labels.set(value, label!);
  }
  return (value) => labels.get(value) ?? String(value);
}

/** The text of a value in a cell that is neither a number nor a date. It reads back as the same value. */
export function textFor(schema: Schema, property: Property, locale: string): ToText {
  switch (property.type) {
    case 'enum':
      return optionText(property, locale);
    case 'reference':
      return (value) => (isRow(value) ? titleOf(schema, property.entity!, value, property.display) : String(value));
    case 'collection':
      return (value) =>
        (value as unknown[]).map(textFor(schema, { ...property, type: 'reference' }, locale)).join(', ');
    case 'binary':
      return formatterFor(property, locale);
    case 'json':
      return (value) => JSON.stringify(value);
    default:
      return (value) => (typeof value === 'object' ? JSON.stringify(value) : String(value));
  }
}

/** A numeric property's value as exact digits; `undefined` for any other value. */
export function digitsOf(property: Property, value: unknown): string | undefined {
  return isNumeric(property) && typeof value !== 'object' ? toDecimal(value as string) : undefined;
}

/** Digits with no grouping, as a spreadsheet with this decimal mark reads them. */
export function numberText(property: Property, digits: string, decimalMark: string): string {
  return (property.dataType === 'percent' ? `${shiftDecimal(digits, 2)}%` : digits).replace('.', decimalMark);
}

/** What this device's clock shows at a datetime, unless that is the hour which the end of summer time repeats. */
export function unambiguousWallClock(value: unknown): string | undefined {
  const datetime = toDateTime(String(value));
  if (!datetime || !hasOffset(datetime)) return datetime;
  const wallClock = toDateTime(toWallClock(datetime));
  return wallClock && Date.parse(toInstant(wallClock)) === Date.parse(datetime) ? wallClock : undefined;
}
