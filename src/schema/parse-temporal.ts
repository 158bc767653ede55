import { dateFormat } from './format.js';
import { plainDigits } from './parse-number.js';
import { hasOffset, pad, toDate, toDateTime, toInstant, toTime, toWallClock } from './temporal.js';

type DatePart = 'year' | 'month' | 'day';

const DATE_PARTS: readonly string[] = ['year', 'month', 'day'];
// A two-digit year is the one that lies at most this far ahead.
const YEARS_AHEAD = 20;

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
  const local = (hour: number): string[] =>
    [undefined, 'long' as const].map((width) => {
      const format = dateFormat(locale, { hour: 'numeric', hour12: true, dayPeriod: width });
      return fold(format.formatToParts(hour * 3_600_000).find((part) => part.type === 'dayPeriod')?.value ?? 'none');
    });
  const [am, pm] = [
    ['a', 'am', ...local(9)],
    ['p', 'pm', ...local(15)],
  ].map((words) => words.includes(fold(word)));
  return am === pm ? undefined : am ? 'am' : 'pm';
}

/** French writes 14 h 30, Finnish klo 14.30, Bulgarian 14:30 ч. and German 14:30 Uhr. */
function withColons(time: string): string {
  return time
    .replace(/^(\d\d?) ?h ?(\d\d)(?: ?min(?: ?(\d\d) ?s)?)?$/, (_, h, m, s = '00') => `${h}:${m}:${s}`)
    .replace(/^kl[o.] ?| ?(h|ч\.|uhr|น\.)$/gi, '');
}

/** Reads a time on the 24-hour or the 12-hour clock. */
export function parseTime(text: string, locale: string): string | undefined {
  const match = /^(\D{0,10})(\d\d?)(?:[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)?)?(\D{0,10})$/.exec(
    withColons(plainDigits(text)),
  );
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
  const join = (dateText: string, timeText: string): string | undefined => {
    const date = parseDate(dateText, locale);
    const time = date && (timeText ? parseTime(timeText, locale) : '00:00:00');
    return time && `${date}T${time}`;
  };
  for (let cut = words.length; cut > 0 && !datetime; cut--) {
    const [first, second] = [words.slice(0, cut).join(' '), words.slice(cut).join(' ')];
    // Vietnamese puts the time first.
    datetime = join(first, second) ?? (first.includes(':') ? join(second, first) : undefined);
  }
  if (!datetime || wallClock || hasOffset(datetime)) return datetime;
  const instant = toInstant(datetime);
  // The clocks skip an hour in spring. A day whose midnight they skip still begins.
  return toWallClock(instant) === datetime || datetime.endsWith('T00:00:00') ? instant : undefined;
}
