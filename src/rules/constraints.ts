import { validationTexts } from '../locale/en/validation.js';
import { tryCoerce } from '../schema/coerce.js';
import { comparatorFor } from '../schema/compare.js';
import { fractionDigits, toDecimal } from '../schema/decimal.js';
import { formatValue, numberFormat } from '../schema/format.js';
import { isNumeric, isRow, own } from '../schema/paths.js';
import type { Property, StoredFile } from '../schema/types.js';

type Check = (property: Property, value: unknown, locale: string) => string | undefined;

export function isEmpty(value: unknown): boolean {
  return value == null || value === '' || (Array.isArray(value) && !value.length);
}

/** Whether a value fails to satisfy `required`. Blank text does. */
export function isBlank(value: unknown): boolean {
  return isEmpty(typeof value === 'string' ? value.trim() : value);
}

const range: Check = (property, value, locale) => {
  const texts = validationTexts(locale);
  const temporal = ['date', 'time', 'datetime'].includes(property.type);
  // A whole number may have a fractional bound.
  const boundType: Property = isNumeric(property) ? { ...property, type: 'decimal' } : property;
  const [min, max] = [property.min, property.max].map((bound) => tryCoerce(boundType, bound));
  const compare = (bound: unknown): number => comparatorFor(boundType, locale)(tryCoerce(boundType, value), bound);
  const shown = (bound: unknown): string => formatValue(boundType, bound, locale);
  if (min != null && compare(min) < 0) return (temporal ? texts.earliest : texts.min)(shown(min));
  return max != null && compare(max) > 0 ? (temporal ? texts.latest : texts.max)(shown(max)) : undefined;
};

const length: Check = ({ minLength = 0, maxLength = Infinity }, value, locale) => {
  const isList = Array.isArray(value);
  if (!isList && typeof value !== 'string') return undefined;
  const texts = validationTexts(locale);
  if (value.length < minLength) return (isList ? texts.minItems : texts.minLength)(minLength);
  return value.length > maxLength ? (isList ? texts.maxItems : texts.maxLength)(maxLength) : undefined;
};

function compile(pattern: string): RegExp | undefined {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(`^(?:${pattern})$`, flags);
    } catch {
      // A service may use a dialect that JavaScript lacks; it then checks the value itself.
    }
  }
  return undefined;
}

const pattern: Check = (property, value, locale) =>
  property.pattern && typeof value === 'string' && compile(property.pattern)?.test(value) === false
    ? validationTexts(locale).pattern
    : undefined;

const digits: Check = (property, value, locale) => {
  if (!isNumeric(property)) return undefined;
  const { scale, precision = Infinity, dataType } = property;
  const texts = validationTexts(locale);
  const decimal = toDecimal(value as string | number)!;
  const fraction = fractionDigits(decimal);
  const whole = /^-?0*(\d*)/.exec(decimal)![1]!.length;
  if (scale === undefined) return whole + fraction > precision ? texts.precision(precision) : undefined;
  // A percentage is typed with the mark two places further right.
  const shift = dataType === 'percent' ? 2 : 0;
  if (fraction > scale) return scale > shift ? texts.scale(scale - shift) : texts.noDecimals;
  return whole > precision - scale ? texts.wholeDigits(precision - scale + shift) : undefined;
};

function accepts(accept: string, { name = '', type = '' }: StoredFile): boolean {
  return accept.split(',').some((entry) => {
    const wanted = entry.trim().toLowerCase();
    if (wanted.startsWith('.')) return name.toLowerCase().endsWith(wanted);
    return wanted === '*/*' || (wanted.endsWith('/*') ? type.startsWith(wanted.slice(0, -1)) : type === wanted);
  });
}

function describeSize(bytes: number, locale: string): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte'][power];
  const tenths = Math.floor((bytes * 10) / 1000 ** power);
  return numberFormat(locale, { style: 'unit', unit }).format(tenths / 10);
}

const files: Check = ({ accept, maxSize = Infinity }, value, locale) => {
  const chosen = [value].flat().filter((file) => file instanceof Blob);
  const texts = validationTexts(locale);
  if (accept && !chosen.every((file) => accepts(accept, file))) return texts.fileType(accept);
  return chosen.some(({ size }) => size > maxSize) ? texts.fileSize(describeSize(maxSize, locale)) : undefined;
};

const parts: Check = ({ items, properties }, value, locale) => {
  const pairs: [Property | undefined, unknown][] = Array.isArray(value)
    ? value.map((item) => [items, item])
    : Object.entries(isRow(value) && properties ? value : {}).map(([name, part]) => [own(properties, name), part]);
  return pairs.map(([property, part]) => property && checkConstraints(property, part, locale)).find(Boolean);
};

/** What is wrong with a value by its property's constraints. An empty value breaks none; `required` is separate. */
export function checkConstraints(property: Property, value: unknown, locale: string): string | undefined {
  if (isEmpty(value)) return undefined;
  for (const check of [range, length, pattern, digits, files, parts]) {
    const complaint = check(property, value, locale);
    if (complaint) return complaint;
  }
  return undefined;
}
