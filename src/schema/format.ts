import { commonTexts } from '../locale/en/common.js';
import { fractionDigits, toDecimal } from './decimal.js';
import { isRow } from './paths.js';
import { durationParts, epochMilliseconds, toDate, toDateTime, toTime, toWallClock } from './temporal.js';
import type { Property } from './types.js';

export type Formatter = (value: unknown) => string;

const DURATION_UNITS = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second'];
// The most that every supported engine accepts.
const MAX_FRACTION_DIGITS = 20;
const DAY: Intl.DateTimeFormatOptions = { year: 'numeric', month: '2-digit', day: '2-digit' };

const intlCache = new Map<string, unknown>();

function cached<T>(key: unknown[], create: () => T): T {
  const id = JSON.stringify(key);
  if (!intlCache.has(id)) intlCache.set(id, create());
  return intlCache.get(id) as T;
}

export function numberFormat(locale: string, options: Intl.NumberFormatOptions = {}): Intl.NumberFormat {
  return cached(['number', locale, options], () => new Intl.NumberFormat(locale, options));
}

/** Formats in UTC and the Gregorian calendar, so that what is shown can be typed back. */
export function dateFormat(locale: string, options: Intl.DateTimeFormatOptions = DAY): Intl.DateTimeFormat {
  return cached(
    ['date', locale, options],
    () => new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' }),
  );
}

/** Builds on first use: an `Intl` formatter costs more to make than a screen of cells does to fill. */
function lazily<T>(create: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= create());
}

function plainText(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function numberFormatter(property: Property, locale: string): Formatter {
  const { type, dataType, currency, scale } = property;
  const percent = dataType === 'percent';
  const whole = type === 'integer' || type === 'bigint';
  const usualDigits = dataType === 'currency' && !currency ? 2 : undefined;
  const format = lazily(() =>
    numberFormat(locale, {
      style: percent ? 'percent' : currency ? 'currency' : 'decimal',
      currency,
      // Whole numbers are mostly keys and years, which read wrongly when grouped.
      useGrouping: !whole || dataType === 'currency',
      minimumFractionDigits:
        percent || whole
          ? 0
          : scale === undefined
            ? usualDigits
            : Math.min(scale, currency ? scale : 2, MAX_FRACTION_DIGITS),
      maximumFractionDigits: MAX_FRACTION_DIGITS,
    }),
  );
  return (value) => {
    const digits = typeof value === 'object' ? undefined : toDecimal(value as string);
    // A string is formatted exactly, never through a float.
    return digits && fractionDigits(digits) <= MAX_FRACTION_DIGITS && Number.isFinite(Number(digits))
      ? format().format(digits as `${number}`)
      : plainText(value);
  };
}

function temporalFormatter({ type }: Property, locale: string): Formatter {
  const day = type === 'time' ? {} : DAY;
  const clock: Intl.DateTimeFormatOptions = type === 'date' ? {} : { hour: '2-digit', minute: '2-digit' };
  const toMinutes = lazily(() => dateFormat(locale, { ...day, ...clock }));
  const toSeconds = lazily(() => dateFormat(locale, { ...day, ...clock, second: '2-digit' }));
  return (value) => {
    const text = String(value);
    const datetime =
      type === 'date'
        ? toDate(text) && `${text}T00:00:00`
        : type === 'time'
          ? toTime(text) && `1970-01-01T${toTime(text)}`
          : toDateTime(text);
    if (!datetime) return plainText(value);
    const wallClock = toWallClock(datetime);
    return (wallClock.slice(17, 19) === '00' ? toMinutes() : toSeconds()).format(epochMilliseconds(wallClock));
  };
}

function formatDuration(value: unknown, locale: string): string {
  const parts = durationParts(String(value));
  if (!parts) return plainText(value);
  const part = (amount: number, unit: string): string =>
    numberFormat(locale, { style: 'unit', unit, useGrouping: false, maximumFractionDigits: 9 }).format(amount);
  const text = parts
    .flatMap((amount, index) => (amount ? part(Math.abs(amount), DURATION_UNITS[index]!) : []))
    .join(' ');
  return text ? (parts.some((amount) => amount < 0) ? '-' : '') + text : part(0, 'second');
}

function formatPresent(property: Property, locale: string): Formatter {
  switch (property.type) {
    case 'integer':
    case 'number':
    case 'decimal':
    case 'bigint':
      return numberFormatter(property, locale);
    case 'date':
    case 'time':
    case 'datetime':
      return temporalFormatter(property, locale);
    case 'duration':
      return (value) => formatDuration(value, locale);
    case 'boolean':
      return (value) =>
        value === true
          ? (property.onLabel ?? commonTexts(locale).yes)
          : value === false
            ? (property.offLabel ?? commonTexts(locale).no)
            : plainText(value);
    case 'enum':
      return (value) => property.options?.find((option) => option.value === value)?.label ?? plainText(value);
    case 'binary':
      return (value) => (isRow(value) && typeof value.name === 'string' ? value.name : commonTexts(locale).file);
    case 'list': {
      const item = formatterFor(property.items ?? { type: 'json' }, locale);
      return (value) => (Array.isArray(value) ? value.map(item).join(', ') : plainText(value));
    }
    case 'object': {
      const members = Object.entries(property.properties ?? {}).map(
        ([name, member]) => [name, formatterFor(member, locale)] as const,
      );
      return (value) =>
        isRow(value) && members.length
          ? members
              .map(([name, format]) => format(value[name]))
              .filter(Boolean)
              .join(', ')
          : plainText(value);
    }
    default:
      return property.dataType === 'password' ? () => '••••••••' : plainText;
  }
}

/** Turns a property's values into text for people. No digit of a number is rounded away; no value is empty text. */
export function formatterFor(property: Property, locale: string): Formatter {
  const format = formatPresent(property, locale);
  return (value) => (value == null ? '' : format(value));
}

export function formatValue(property: Property, value: unknown, locale: string): string {
  return formatterFor(property, locale)(value);
}
