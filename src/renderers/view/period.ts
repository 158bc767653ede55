import { fieldsTexts } from '../../locale/en/fields.js';
import { dateFormat, formatValue } from '../../schema/format.js';
import { plainDigits } from '../../schema/parse-number.js';
import { parseDate } from '../../schema/parse-temporal.js';
import { addDays, pad, toDate } from '../../schema/temporal.js';
import type { RenderContext } from '../context.js';
import { textView } from './text.js';

const WEEK_MS = 7 * 86_400_000;

/** A month or a week. A string holds its ISO 8601 name, and a date its first day. */
export interface Period {
  /** The first day of the period that a value stands for. */
  start(value: string): string | undefined;
  /** The ISO name of the period around a day. */
  name(day: string): string;
  format(day: string, locale: string): string;
  /** The first day of the period that was typed. */
  parse(text: string, locale: string): string | undefined;
}

function yearAndNumber(text: string): [year: string, other?: string] | undefined {
  const numbers = plainDigits(text).match(/\d+/g) ?? [];
  const [year] = numbers.filter((digits) => digits.length === 4);
  const others = numbers.filter((digits) => digits.length <= 2);
  return year && others.length === numbers.length - 1 && others.length < 2 ? [year, others[0]] : undefined;
}

function mondayOf(day: string): string {
  return addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
}

export const MONTH: Period = {
  start: (value) => toDate(`${value.slice(0, 7)}-01`),
  name: (day) => day.slice(0, 7),
  format: (day, locale) => dateFormat(locale, { year: 'numeric', month: 'long' }).format(Date.parse(day)),
  parse(text, locale) {
    const [year, month] = yearAndNumber(text) ?? [];
    if (!year || month) return toDate(`${year}-${pad(month ?? '')}-01`);
    const words = text.match(/[\p{L}\p{M}]+/gu) ?? [];
    return words.map((word) => parseDate(`${year} ${word} 1`, locale)).find(Boolean);
  },
};

export const WEEK: Period = {
  start(value) {
    if (toDate(value)) return mondayOf(value);
    const [, year, week] = /^(\d{4})-W(\d\d)$/.exec(value) ?? [];
    // 4 January is always in week 1.
    const monday = year && addDays(mondayOf(`${year}-01-04`), (Number(week) - 1) * 7);
    return monday && WEEK.name(monday) === value ? monday : undefined;
  },
  name(day) {
    // A week belongs to the year of its Thursday.
    const thursday = addDays(mondayOf(day), 3);
    const year = thursday.slice(0, 4);
    return `${year}-W${pad(Math.floor((Date.parse(thursday) - Date.parse(`${year}-01-01`)) / WEEK_MS) + 1)}`;
  },
  format(day, locale) {
    const [year, week] = WEEK.name(day)
      .split('-W')
      .map((digits) => formatValue({ type: 'integer' }, digits, locale));
    return fieldsTexts(locale).week(week!, year!);
  },
  parse(text) {
    const [year, week] = yearAndNumber(text) ?? [];
    return week && WEEK.start(`${year}-W${pad(week)}`);
  },
};

export function periodText(period: Period, context: RenderContext): string {
  const day = period.start(String(context.value));
  return day ? period.format(day, context.locale) : textView(context);
}
