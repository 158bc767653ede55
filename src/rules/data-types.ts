import { validationTexts } from '../locale/en/validation.js';
import { own } from '../schema/paths.js';
import { pad } from '../schema/temporal.js';
import type { Property } from '../schema/types.js';

interface DataType {
  /** Gets trimmed text. */
  correct(text: string): string;
  accepts(text: string): boolean;
}

function isWebAddress(text: string): boolean {
  if (!/^https?:\/\/[^\s/]\S*$/i.test(text)) return false;
  try {
    return Boolean(new URL(text).hostname);
  } catch {
    return false;
  }
}

/** By ISO 8601, a year has 53 weeks when it starts or ends on a Thursday. */
function weeksIn(year: string): number {
  return ['01-01', '12-31'].some((day) => new Date(`${year}-${day}`).getUTCDay() === 4) ? 53 : 52;
}

const DATA_TYPES = {
  email: {
    // Only the domain is known to ignore case.
    correct: (text) => text.replace(/^mailto:/i, '').replace(/@[^@]*$/, (domain) => domain.toLowerCase()),
    accepts: (text) => /^[^\s@<>(),;]+@[^\s@<>(),;.]+(\.[^\s@<>(),;.]+)+$/.test(text),
  },
  phone: {
    correct: (text) => text.replace(/^tel:/i, '').replace(/\s+/g, ' '),
    accepts: (text) => /^\(?\+?[\d ()./-]+((x|ext\.?|#) ?\d+)?$/i.test(text) && text.replace(/\D/g, '').length >= 3,
  },
  url: {
    correct: (text) => (/^[^\s:/@.]+(\.[^\s:/@.]+)+(:\d+)?([/?#]|$)/.test(text) ? `https://${text}` : text),
    accepts: isWebAddress,
  },
  color: {
    correct(text) {
      const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text)?.[1]!.toLowerCase();
      return digits ? `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}` : text;
    },
    accepts: (text) => /^#[\da-f]{6}$/.test(text),
  },
  month: {
    correct: (text) =>
      text
        .replace(/^(\d{1,2})[-./](\d{4})$/, '$2-$1')
        .replace(/^(\d{4})[-./](\d{1,2})$/, (_, year: string, month: string) => `${year}-${pad(month)}`),
    accepts: (text) => /^\d{4}-(0[1-9]|1[0-2])$/.test(text),
  },
  week: {
    correct: (text) =>
      text.replace(/^(\d{4})[- ]?W?(\d{1,2})$/i, (_, year: string, week: string) => `${year}-W${pad(week)}`),
    accepts(text) {
      const [, year, week] = /^(\d{4})-W(\d\d)$/.exec(text) ?? [];
      return year !== undefined && Number(week) >= 1 && Number(week) <= weeksIn(year);
    },
  },
} satisfies Record<string, DataType>;

function builtIn({ type, dataType = '' }: Property): DataType | undefined {
  return type === 'string' ? own<DataType>(DATA_TYPES, dataType) : undefined;
}

/** A value as its built-in data type writes it. */
export function correctDataType(property: Property, value: unknown): unknown {
  const dataType = builtIn(property);
  return dataType && typeof value === 'string' ? dataType.correct(value.trim()) || null : value;
}

export function checkDataType(property: Property, value: unknown, locale: string): string | undefined {
  if (typeof value !== 'string' || builtIn(property)?.accepts(value) !== false) return undefined;
  return validationTexts(locale)[property.dataType as keyof typeof DATA_TYPES];
}
