import { shiftDecimal, toDecimal } from './decimal.js';
import { numberFormat } from './format.js';

export interface NumberMarks {
  readonly decimal: string;
  readonly group: string;
}

const DIGIT = /\p{Nd}/u;
const MAX_LENGTH = 400;

function digitValue(digit: string): string {
  // Unicode lays each script's digits out in a run of ten from zero, and runs may adjoin.
  const code = digit.codePointAt(0)!;
  let start = code;
  while (DIGIT.test(String.fromCodePoint(start - 1))) start--;
  return String((code - start) % 10);
}

/** Text with ASCII digits, signs and spaces, and no direction marks. */
export function plainDigits(text: string): string {
  return text
    .replace(/[\u200b-\u200f\u061c\u202a-\u202e\u2066-\u2069\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?![0-9])\p{Nd}/gu, digitValue)
    .replace(/[\u2212\u2012\u2013]/g, '-')
    .replace(/\s+/g, ' ')
    .replaceAll('٪', '%')
    .replaceAll('’', "'")
    .trim();
}

/** A locale's marks. Some, such as de-AT and fr-CH, have others for money. */
export function numberMarks(locale: string, currency?: string): NumberMarks {
  const money = currency ? ({ style: 'currency', currency, minimumFractionDigits: 1 } as const) : undefined;
  const parts = numberFormat(locale, money).formatToParts(1234567.5);
  const mark = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  return { decimal: mark('decimal'), group: plainDigits(mark('group')) || ' ' };
}

function withoutGrouping(whole: string, group: string): string | undefined {
  if (/^\d*$/.test(whole)) return whole;
  const mark = /\D/.exec(whole)![0];
  if (![group, ' ', "'", '٬'].includes(mark)) return undefined;
  // Groups of three, or India's twos before a last three. Anything else is likelier a mistyped fraction.
  const shape = whole.split(mark).join('_');
  return /^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$/.test(shape) ? shape.replaceAll('_', '') : undefined;
}

function readDigits(body: string, { decimal, group }: NumberMarks): string | undefined {
  // Where the point cannot be a grouping mark, it is the decimal mark of the numeric keypad.
  const mark = [decimal, '٫'].find((each) => body.includes(each)) ?? (group === '.' ? decimal : '.');
  // Neighbours who also write a decimal comma group with points, so 1.234 could be either.
  if (decimal === ',' && mark === '.' && /^[1-9]\d{0,2}\.\d{3}$/.test(body)) return undefined;
  const [whole = '', fraction = '', ...more] = body.split(mark);
  const digits = withoutGrouping(whole, mark === ',' ? '.' : group);
  return digits === undefined || more.length || /\D/.test(fraction) ? undefined : toDecimal(`${digits}.${fraction}`);
}

/** Only a currency at either end goes, so that "1€50" does not become 150; and no cent sign, which scales. */
function withoutCurrency(text: string, locale: string, currency?: string): string {
  const parts = currency ? numberFormat(locale, { style: 'currency', currency }).formatToParts(1) : [];
  const names = [currency, parts.find((part) => part.type === 'currency')?.value].map((name) =>
    plainDigits(name ?? ''),
  );
  const strip = (end: string): string =>
    names.reduce((rest, name) => rest.replace(name, ''), end).replace(/(?:[A-Z]{1,2}(?=[$¥]))?(?![¢₥])\p{Sc}/u, '');
  return text.replace(/^\D+|\D+$/g, strip).trim();
}

export interface NumberHints {
  /** A bare number counts in hundredths, as one with a percent sign does. */
  readonly percent?: boolean;
  /** A currency code whose local spelling may stand beside the number. */
  readonly currency?: string;
}

/** Reads a typed number as exact digits. Text that could mean another magnitude gives `undefined`. */
export function parseNumber(text: string, locale: string, hints: NumberHints = {}): string | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  let body = withoutCurrency(plainDigits(text), locale, hints.currency);
  const hasPercentSign = /^-? ?%|%\)?$/.test(body);
  if (hasPercentSign && !hints.percent) return undefined;
  body = body.replace('%', hasPercentSign ? '' : '%').trim();

  const match = /^\((.+)\)$|^-(.+)$|^(.+)-$|^\+?(.+)$/.exec(body);
  if (!match) return undefined;
  const unsigned = (match[1] ?? match[2] ?? match[3] ?? match[4]!).trim();
  const [, mantissa = unsigned, exponent = '0'] = /^(.+)e([+-]?\d{1,3})$/i.exec(unsigned) ?? [];
  const digits = readDigits(mantissa, numberMarks(locale, hints.currency)) ?? readDigits(mantissa, numberMarks(locale));
  if (digits === undefined) return undefined;
  return shiftDecimal(match[4] === undefined ? `-${digits}` : digits, Number(exponent) - (hints.percent ? 2 : 0));
}
