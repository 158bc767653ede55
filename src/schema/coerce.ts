import { DataError } from './data-error.js';
import { toDecimal } from './decimal.js';
import { isRow, own } from './paths.js';
import { durationParts, localDate, localTime, toDate, toDateTime, toInstant, toTime } from './temporal.js';
import type { Property, PropertyType } from './types.js';

/** Gives a value in its type's form, or `undefined` when it has none. */
type Coercer = (value: unknown, property: Property) => unknown;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

function text(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : undefined;
}

function decimal(value: unknown): string | undefined {
  return toDecimal(text(value) ?? '');
}

function validDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

/** `new Date('2020-08-02')` is midnight in UTC, and means that day in every time zone. */
function dayOf(date: Date): string {
  return date.getTime() % 86_400_000 ? localDate(date) : date.toISOString().slice(0, 10);
}

function datetime(value: unknown, { wallClock }: Property): string | undefined {
  if (validDate(value)) return wallClock ? `${localDate(value)}T${localTime(value)}` : value.toISOString();
  const day = toDate(text(value) ?? '');
  if (day) return wallClock ? `${day}T00:00:00` : toInstant(`${day}T00:00:00`);
  return toDateTime(text(value) ?? '');
}

function members(value: unknown, { properties }: Property): unknown {
  if (!isRow(value)) return undefined;
  const entries = Object.entries(value).map(([name, member]) => {
    const property = own(properties, name);
    return [name, property ? tryCoerce(property, member) : (member ?? null)];
  });
  return entries.some(([, member]) => member === undefined) ? undefined : Object.fromEntries(entries);
}

function list(value: unknown, { items }: Property): unknown {
  if (!Array.isArray(value)) return undefined;
  const coerced = value.map((item: unknown) => (items ? tryCoerce(items, item) : (item ?? null)));
  return coerced.includes(undefined) ? undefined : coerced;
}

const COERCERS: Record<PropertyType, readonly [expected: string, Coercer]> = {
  string: ['text', text],
  uuid: ['a UUID', (value) => (UUID.test(text(value) ?? '') ? text(value)!.toLowerCase() : undefined)],
  enum: [
    'one of its options',
    (value, { options }) =>
      !options || options.some((option) => option.value === text(value)) ? text(value) : undefined,
  ],
  boolean: [
    'true or false',
    (value) => (value === true || value === 'true' ? true : value === false || value === 'false' ? false : undefined),
  ],
  integer: [
    'a whole number',
    (value) => {
      if (Number.isSafeInteger(value)) return value;
      const digits = decimal(value);
      return digits && !digits.includes('.') && Number.isSafeInteger(Number(digits)) ? Number(digits) : undefined;
    },
  ],
  number: [
    'a number',
    (value) => {
      const number = typeof value === 'number' ? value : Number(decimal(value));
      return Number.isFinite(number) && (number || decimal(value) === '0') ? number : undefined;
    },
  ],
  decimal: ['a number', decimal],
  bigint: ['a whole number', (value) => (decimal(value)?.includes('.') ? undefined : decimal(value))],
  date: ['a date', (value) => (validDate(value) ? dayOf(value) : toDate(text(value) ?? ''))],
  time: ['a time', (value) => (validDate(value) ? localTime(value) : toTime(text(value) ?? ''))],
  duration: ['a duration', (value) => (durationParts(text(value) ?? '') ? value : undefined)],
  datetime: ['a date and time', datetime],
  binary: ['a file', (value) => (typeof value === 'string' ? { data: value } : isRow(value) ? value : undefined)],
  json: ['JSON', (value) => value],
  object: ['an object', members],
  list: ['a list', list],
  reference: ['a record', (value) => (isRow(value) ? value : undefined)],
  collection: ['a list of records', (value) => (Array.isArray(value) ? value : undefined)],
};

export const PROPERTY_TYPES = Object.keys(COERCERS) as PropertyType[];

/** A value from code in its property's form; `undefined` when it cannot be one. Typed text goes through `parseValue`. */
export function tryCoerce(property: Property, value: unknown): unknown {
  return value == null ? null : COERCERS[property.type][1](value, property);
}

/** As `tryCoerce`, but throws a `validation` error that names the path. */
export function coerce(property: Property, value: unknown, path: string): unknown {
  const coerced = tryCoerce(property, value);
  if (coerced !== undefined) return coerced;
  const given = typeof value === 'object' ? 'the given value' : `"${String(value).slice(0, 80)}"`;
  const message = `${path} takes ${COERCERS[property.type][0]}, and ${given} is not.`;
  throw new DataError('validation', message, { issues: [{ path, text: message }] });
}

/** A value from a service in its property's form. One that does not fit is kept as it came, so nothing is hidden. */
export function decodeValue(property: Property, value: unknown): unknown {
  if (property.type === 'date' && typeof value === 'string' && /^[\d-]{10}[T ]00:00/.test(value)) {
    return value.slice(0, 10);
  }
  if (property.type === 'boolean' && (value === 0 || value === 1)) return value === 1;
  const coerced = tryCoerce(property, value);
  return coerced === undefined ? value : coerced;
}
