import { css, html, type TemplateResult } from 'lit';
import { fieldsTexts } from '../../locale/en/fields.js';
import { dateFormat, numberFormat } from '../../schema/format.js';
import { addDays, localDate, toDate } from '../../schema/temporal.js';
import { addStyles } from '../ui/adopt-styles.js';
import { CHEVRON_BACK, CHEVRON_FORWARD, icon } from '../ui/icons.js';
import { openPopup, type Popup } from '../ui/popup.js';
import { MONTH, WEEK } from '../view/period.js';

/** Days are ISO dates throughout, so no time zone can move one. */
export interface CalendarOptions {
  readonly anchor: HTMLElement;
  readonly label: string;
  readonly locale: string;
  readonly unit: 'day' | 'week' | 'month';
  readonly day?: string;
  readonly min?: string;
  readonly max?: string;
  readonly pick: (day: string) => void;
}

const BACK_TWICE = 'M7.5 4l-4 4 4 4M12.5 4l-4 4 4 4';
const FORWARD_TWICE = 'M3.5 4l4 4-4 4M8.5 4l4 4-4 4';
const MONTHS_PER_ROW = 3;

const styles = css`
  .calendar { width: 252px; margin: 4px; font-variant-numeric: tabular-nums; }
  .calendar header { display: flex; align-items: center; margin-bottom: 4px; }
  .calendar strong { flex: 1; font-weight: 600; text-align: center; }
  .calendar table { width: 100%; border-spacing: 0; table-layout: fixed; text-align: center; }
  .calendar th { height: 28px; padding: 0; color: var(--_muted); font-size: 0.85em; font-weight: 500; }
  .calendar td { height: 32px; padding: 0; border-radius: var(--_radius); outline-offset: -2px; cursor: pointer; }
  .calendar td:hover { background: var(--_tint); }
  .calendar td.outside { color: var(--_muted); }
  .calendar td[aria-current] { color: var(--_accent); font-weight: 700; }
  .calendar td[aria-selected='true'] { background: var(--_accent); color: var(--_background); outline-offset: 1px; }
  .calendar td[aria-disabled='true'] { opacity: 0.4; cursor: default; }
  .calendar > .button { width: 100%; margin-top: 4px; }
  @media (forced-colors: active) { .calendar td[aria-selected='true'] { border: 2px solid Highlight; } }
`;

function addMonths(day: string, months: number): string {
  const first = new Date(MONTH.start(day)!);
  first.setUTCMonth(first.getUTCMonth() + months);
  const month = first.toISOString().slice(0, 8);
  return [day.slice(8), '30', '29', '28'].map((date) => toDate(month + date)).find(Boolean) ?? day;
}

/** From 1 for Monday to 7 for Sunday. */
function firstWeekday(locale: string): number {
  type WeekInfo = { firstDay: number };
  const known = new Intl.Locale(locale) as { getWeekInfo?: () => WeekInfo; weekInfo?: WeekInfo };
  return (known.getWeekInfo?.() ?? known.weekInfo)?.firstDay ?? 1;
}

function table<T>(rows: number, columns: number, cell: (index: number) => T): T[][] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => cell(row * columns + column)),
  );
}

class Calendar {
  readonly #options: CalendarOptions;
  readonly #today = localDate(new Date());
  readonly #popup: Popup;
  #cursor: string;

  constructor(options: CalendarOptions) {
    const { anchor, label, day, min, max } = (this.#options = options);
    const start = day ?? (min && min > this.#today ? min : max && max < this.#today ? max : this.#today);
    this.#cursor = this.#byMonth ? MONTH.start(start)! : start;
    const root = anchor.getRootNode() as ShadowRoot;
    addStyles(root, styles);
    this.#popup = openPopup({ root, anchor, label, content: () => this.#render() });
  }

  get #byMonth(): boolean {
    return this.#options.unit === 'month';
  }

  /** The first day of what choosing a day would choose. */
  #unitOf(day: string): string {
    const { unit } = this.#options;
    return unit === 'day' ? day : (this.#byMonth ? MONTH : WEEK).start(day)!;
  }

  #allows(day: string): boolean {
    const { min = day, max = day } = this.#options;
    return this.#unitOf(day) >= this.#unitOf(min) && this.#unitOf(day) <= max;
  }

  #weekStart(day: string): string {
    const first = this.#options.unit === 'week' ? 1 : firstWeekday(this.#options.locale);
    return addDays(day, -((new Date(day).getUTCDay() - first + 7) % 7));
  }

  #format(day: string, options: Intl.DateTimeFormatOptions): string {
    return dateFormat(this.#options.locale, options).format(Date.parse(day));
  }

  #pick(day: string): void {
    if (!this.#allows(day)) return;
    this.#popup.close();
    this.#options.pick(day);
  }

  #moveTo(day: string): void {
    this.#cursor = toDate(day) ?? this.#cursor;
    this.#popup.update();
  }

  #onKey(event: KeyboardEvent): void {
    const cursor = this.#cursor;
    const step = this.#byMonth ? addMonths : addDays;
    const row = this.#byMonth ? MONTHS_PER_ROW : 7;
    const page = this.#byMonth || event.shiftKey ? 12 : 1;
    const forward = this.#options.anchor.matches(':dir(rtl)') ? -1 : 1;
    const home = this.#byMonth ? `${cursor.slice(0, 4)}-01-01` : this.#weekStart(cursor);
    const target = {
      ArrowLeft: step(cursor, -forward),
      ArrowRight: step(cursor, forward),
      ArrowUp: step(cursor, -row),
      ArrowDown: step(cursor, row),
      PageUp: addMonths(cursor, -page),
      PageDown: addMonths(cursor, page),
      Home: home,
      End: step(home, this.#byMonth ? 11 : 6),
    }[event.key];
    if (target) {
      this.#moveTo(target);
      this.#popup.element.querySelector<HTMLElement>('[data-initial-focus]')!.focus();
    } else if (event.key === 'Enter' || event.key === ' ') this.#pick(cursor);
    else return;
    event.preventDefault();
  }

  #cell(day: string): TemplateResult {
    const { day: chosen, locale } = this.#options;
    const isCursor = day === this.#cursor;
    return html`<td
      role="gridcell"
      class=${this.#byMonth || MONTH.name(day) === MONTH.name(this.#cursor) ? '' : 'outside'}
      tabindex=${isCursor ? 0 : -1}
      ?data-initial-focus=${isCursor}
      aria-label=${this.#byMonth ? MONTH.format(day, locale) : this.#format(day, { dateStyle: 'full' })}
      aria-selected=${chosen !== undefined && this.#unitOf(day) === this.#unitOf(chosen)}
      aria-disabled=${!this.#allows(day)}
      .ariaCurrent=${day === (this.#byMonth ? MONTH.start(this.#today) : this.#today) ? 'date' : null}
      @click=${() => this.#pick(day)}
    >${this.#byMonth ? this.#format(day, { month: 'short' }) : numberFormat(locale).format(Number(day.slice(8)))}</td>`;
  }

  #pageButton(path: string, label: string, months: number): TemplateResult {
    return html`<button type="button" class="button quiet square" aria-label=${label} title=${label} ?hidden=${this.#byMonth && Math.abs(months) === 1} @click=${() => this.#moveTo(addMonths(this.#cursor, months))}>${icon(path, true)}</button>`;
  }

  #render(): TemplateResult {
    const { locale } = this.#options;
    const texts = fieldsTexts(locale);
    const cursor = this.#cursor;
    const first = this.#byMonth ? `${cursor.slice(0, 4)}-01-01` : this.#weekStart(MONTH.start(cursor)!);
    const rows = this.#byMonth
      ? table(12 / MONTHS_PER_ROW, MONTHS_PER_ROW, (index) => addMonths(first, index))
      : table(6, 7, (index) => addDays(first, index));
    const title = this.#byMonth ? this.#format(cursor, { year: 'numeric' }) : MONTH.format(cursor, locale);
    const weekday = (day: string): TemplateResult =>
      html`<th scope="col" abbr=${this.#format(day, { weekday: 'long' })}>${this.#format(day, { weekday: 'narrow' })}</th>`;
    // The keys used in here must not also move a grid's cursor or submit a form.
    return html`<div class="calendar" @keydown=${(event: KeyboardEvent) => event.key !== 'Escape' && event.stopPropagation()}>
      <header>
        ${this.#pageButton(BACK_TWICE, texts.previousYear, -12)}${this.#pageButton(CHEVRON_BACK, texts.previousMonth, -1)}
        <strong aria-live="polite">${title}</strong>
        ${this.#pageButton(CHEVRON_FORWARD, texts.nextMonth, 1)}${this.#pageButton(FORWARD_TWICE, texts.nextYear, 12)}
      </header>
      <table role="grid" aria-label=${title} @keydown=${(event: KeyboardEvent) => this.#onKey(event)}>
        <thead ?hidden=${this.#byMonth}><tr>${rows[0]!.map(weekday)}</tr></thead>
        <tbody>${rows.map((row) => html`<tr>${row.map((day) => this.#cell(day))}</tr>`)}</tbody>
      </table>
      <button type="button" class="button" ?disabled=${!this.#allows(this.#today)} @click=${() => this.#pick(this.#today)}>${texts.today}</button>
    </div>`;
  }
}

/** Opens a calendar under a text box. It follows the page's `lang`, which the browser's own picker does not. */
export function openCalendar(options: CalendarOptions): void {
  if (options.anchor.isConnected) new Calendar(options);
}
