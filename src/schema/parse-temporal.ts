import { dateFormat, numberFormat } from './format.js';
import { plainDigits } from './parse-number.js';
import { durationParts, pad, toDate, toDateTime, toInstant, toTime } from './temporal.js';

type DatePart = 'year' | 'month' | 'day';

const DATE_PARTS: readonly string[] = ['year', 'month', 'day'];
// A two-digit year is the one that lies at most this far ahead.
const YEARS_AHEAD = 20;
const DURATION_UNITS = [
  ['year', 'y'],
  ['month', 'mo'],
  ['week', 'w'],
  ['day', 'd'],
  ['hour', 'h'],
  ['minute', 'm'],
  ['second', 's'],
] as const;

/** The order in which a locale writes a date. */
export function dateOrder(locale: string): DatePart[] {
  const types = dateFormat(locale)
    .formatToParts(0)
    .map((part) => part.type);
  return types.filter((type): type is DatePart => DATE_PARTS.includes(type));
}

function fullYear(digits: string): string {
  if (digits.length !== 2) return digits;
  const latest = new Date().getFullYear() + YEARS_AHEAD;
  return String(latest - ((latest - Number(digits)) % 100));
}

function monthNamed(word: string, locale: string): number {
  const wanted = word.toLocaleLowerCase(locale);
  const names = (language: string, month: number): string[] =>
    [{ month: 'long' }, { month: 'short' }, { month: 'long', day: 'numeric' }].map((options) => {
      const parts = dateFormat(language, options as Intl.DateTimeFormatOptions).formatToParts(
        Date.UTC(2001, month, 15),
      );
      return parts
        .find((part) => part.type === 'month')!
        .value.replace('.', '')
        .toLocaleLowerCase(locale);
    });
  const months = Array.from({ length: 12 }, (_, month) => month);
  const index = [locale, 'en'].map((language) => months.findIndex((month) => names(language, month).includes(wanted)));
  return (index.find((month) => month >= 0) ?? -1) + 1;
}

/** Reads an ISO date, or one in the locale's order with a numbered or named month. */
export function parseDate(text: string, locale: string): string | undefined {
  // Bulgarian and Russian end a date with a mark for "year"; CJK put one after each part.
  const plain = plainDigits(text)
    .replace(/ ?г\.?$/, '')
    .replace(/[年月日년월일]/g, ' ');
  if (plain.length > 40 || /[^\p{L}\p{M}\d ./,-]/u.test(plain)) return undefined;
  const numbers = plain.match(/\d+/g) ?? [];
  const words = plain.match(/[\p{L}\p{M}]+/gu)?.filter((word) => word !== 'de') ?? [];
  if (words.length > 1 || numbers.length + words.length !== 3) return undefined;
  const order = numbers[0]!.length === 4 ? DATE_PARTS : dateOrder(locale);
  const numbered = words.length ? order.filter((part) => part !== 'month') : order;
  const part = (name: DatePart): string => numbers[numbered.indexOf(name)]!;
  const month = words.length ? monthNamed(words[0]!, locale) : part('month');
  return toDate(`${fullYear(part('year'))}-${pad(month)}-${pad(part('day'))}`);
}

function dayPeriod(word: string, locale: string): 'am' | 'pm' | undefined {
  const fold = (text: string): string => text.toLowerCase().replace(/[\s.]/g, '');
  const local = (hour: number): string =>
    dateFormat(locale, { hour: 'numeric', hour12: true })
      .formatToParts(hour * 3_600_000)
      .find((part) => part.type === 'dayPeriod')?.value ?? '';
  if (['a', 'am', fold(local(9))].includes(fold(word))) return 'am';
  return ['p', 'pm', fold(local(21))].includes(fold(word)) ? 'pm' : undefined;
}

/** Reads a time on the 24-hour or the 12-hour clock. */
export function parseTime(text: string, locale: string): string | undefined {
  const match = /^(\D{0,10})(\d\d?)(?:[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)?)?(\D{0,10})$/.exec(plainDigits(text));
  if (!match) return undefined;
  const [, before = '', hours, minutes = '00', seconds = '00', fraction, after = ''] = match;
  const word = (before + after).trim();
  const period = word ? dayPeriod(word, locale) : undefined;
  if (word && (!period || Number(hours) > 12)) return undefined;
  const hour = period ? (Number(hours) % 12) + (period === 'pm' ? 12 : 0) : hours!;
  return toTime(`${pad(hour)}:${minutes}:${seconds}${fraction ? `.${fraction}` : ''}`);
}

/** Reads a date with an optional time. Without an offset it is this device's time, unless `wallClock`. */
export function parseDateTime(text: string, locale: string, wallClock = false): string | undefined {
  const plain = plainDigits(text);
  if (plain.length > 80) return undefined;
  let datetime = toDateTime(plain);
  const words = plain.split(/[,،]? /);
  for (let cut = words.length; cut > 0 && !datetime; cut--) {
    const date = parseDate(words.slice(0, cut).join(' '), locale);
    const time = date && (cut === words.length ? '00:00:00' : parseTime(words.slice(cut).join(' '), locale));
    if (time) datetime = `${date}T${time}`;
  }
  return datetime && !wallClock && !/T.*[Z+-]/.test(datetime) ? toInstant(datetime) : datetime;
}

function unitIndex(word: string, locale: string): number {
  const spellings = (unit: string): string[] =>
    [locale, 'en'].flatMap((language) =>
      (['short', 'long'] as const).flatMap((unitDisplay) =>
        [1, 2, 5].map((amount) =>
          plainDigits(numberFormat(language, { style: 'unit', unit, unitDisplay }).format(amount))
            .replace(/\d/, '')
            .trim()
            .toLowerCase(),
        ),
      ),
    );
  return DURATION_UNITS.findIndex(([unit, letter]) => word === letter || spellings(unit).includes(word));
}

/** Reads an ISO duration, `1:30` as hours and minutes, or amounts with units such as `1h 30m`. */
export function parseDuration(text: string, locale: string): string | undefined {
  const plain = plainDigits(text);
  if (plain.length > 120) return undefined;
  if (durationParts(plain.toUpperCase())) return plain.toUpperCase();
  const sign = plain.startsWith('-') ? '-' : '';
  const body = plain
    .slice(sign.length)
    .replace(/^(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/, (_, h, m, s = '0') => `${h}h${m}m${s}s`);
  if (!/^\d.*\D$/.test(body)) return undefined;
  const amounts = DURATION_UNITS.map(() => 0);
  for (const [, amount, word] of body.matchAll(/(\d+(?:[.,]\d+)?)(\D*)/g)) {
    const index = unitIndex(word!.trim().toLowerCase(), locale);
    if (index < 0) return undefined;
    amounts[index]! += Number(amount!.replace(',', '.'));
  }
  const written = (from: number, letters: string): string =>
    [...letters].map((letter, index) => (amounts[from + index] ? `${amounts[from + index]}${letter}` : '')).join('');
  const [date, time] = [written(0, 'YMWD'), written(4, 'HMS')];
  const duration = date || time ? `${sign}P${date}${time && `T${time}`}` : 'PT0S';
  return durationParts(duration) ? duration : undefined;
}
