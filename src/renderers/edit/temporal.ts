import { nothing, type TemplateResult } from 'lit';
import { fieldsTexts } from '../../locale/en/fields.js';
import { dateFormat, formatValue } from '../../schema/format.js';
import { localDate, toDate, toDateTime, toInstant, toWallClock, hasOffset } from '../../schema/temporal.js';
import { CALENDAR } from '../ui/icons.js';
import { MONTH, periodText, WEEK, type Period } from '../view/period.js';
import type { CalendarOptions } from './calendar.js';
import { boxButton, inputNear, textBox, type TextBoxOptions } from './control.js';
import { draftOf } from './draft.js';
import type { EditorContext } from './editor-context.js';

interface Picking extends Pick<CalendarOptions, 'unit'> {
  dayOf(value: string): string | undefined;
  valueFor(day: string): string;
}

/** How the locale writes a date, such as `dd.mm.yyyy`. */
function datePattern(locale: string): string {
  const texts = fieldsTexts(locale);
  const names: Record<string, string> = {
    year: texts.yearPlaceholder,
    month: texts.monthPlaceholder,
    day: texts.dayPlaceholder,
  };
  const parts = dateFormat(locale).formatToParts(0);
  return parts.map(({ type, value }) => names[type] ?? value).join('');
}

function withCalendar(
  context: EditorContext,
  { unit, dayOf, valueFor }: Picking,
  options: TextBoxOptions,
): TemplateResult {
  const { label, locale, property, readOnly } = context;
  const open = async (event: Event): Promise<void> => {
    event.preventDefault();
    const input = inputNear(event);
    input.focus();
    const [{ openCalendar }] = await Promise.all([import('./calendar.js'), draftOf(input)!.commit()]);
    const [day, min, max] = [context.latest(), property.min, property.max].map((value) => dayOf(String(value)));
    openCalendar({
      anchor: input,
      label,
      locale,
      unit,
      day,
      min,
      max,
      pick: (picked) => void context.set(valueFor(picked)),
    });
  };
  const onKey = (event: KeyboardEvent): void => {
    if (!readOnly && event.altKey && event.key === 'ArrowDown') void open(event);
  };
  const button = readOnly
    ? nothing
    : boxButton(CALENDAR, fieldsTexts(locale).chooseDate(label), (event) => void open(event));
  return textBox(context, { ...options, onKey, buttons: button });
}

export function dateEditor(context: EditorContext): TemplateResult {
  return withCalendar(
    context,
    { unit: 'day', dayOf: toDate, valueFor: (day) => day },
    { placeholder: datePattern(context.locale) },
  );
}

export function dateTimeEditor(context: EditorContext): TemplateResult {
  const dayOf = (value: string): string | undefined =>
    toDateTime(value) ? toWallClock(value).slice(0, 10) : toDate(value);
  // Another day keeps the time, to the last digit.
  const valueFor = (day: string): string => {
    const old = toDateTime(String(context.latest()));
    if (!old) return day;
    if (dayOf(old) === day) return old;
    const moved = day + toWallClock(old).slice(10);
    return hasOffset(old) ? toInstant(moved) : moved;
  };
  return withCalendar(
    context,
    { unit: 'day', dayOf, valueFor },
    { placeholder: `${datePattern(context.locale)} --:--` },
  );
}

export function timeEditor(context: EditorContext): TemplateResult {
  return textBox(context, { placeholder: '--:--' });
}

export function durationEditor(context: EditorContext): TemplateResult {
  return textBox(context, { placeholder: formatValue(context.property, 'PT0S', context.locale) });
}

function periodEditor(context: EditorContext, period: Period, unit: 'month' | 'week'): TemplateResult {
  const { locale, property } = context;
  const valueFor = (day: string): string => (property.type === 'date' ? period.start(day)! : period.name(day));
  const send = (text: string): Promise<boolean> => {
    if (!text.trim()) return context.set(null);
    const day = period.parse(text, locale);
    const complaint = fieldsTexts(locale)[unit === 'month' ? 'enterMonth' : 'enterWeek'];
    return day
      ? context.set(valueFor(day))
      : context.refuse({ text }, complaint(period.format(localDate(new Date()), locale)));
  };
  return withCalendar(context, { unit, dayOf: period.start, valueFor }, { text: periodText(period, context), send });
}

export function monthEditor(context: EditorContext): TemplateResult {
  return periodEditor(context, MONTH, 'month');
}

export function weekEditor(context: EditorContext): TemplateResult {
  return periodEditor(context, WEEK, 'week');
}
