import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { commonTexts } from '../../../../locale/en/common.js';
import { filtersTexts } from '../../../../locale/en/filters.js';
import { allOf } from '../../../../query/filters.js';
import type { Filter } from '../../../../query/types.js';
import { messageOf } from '../../../../schema/data-error.js';
import { propertyAt } from '../../../../schema/paths.js';
import type { Column } from '../../core/column.js';
import type { Grid } from '../../core/grid-core.js';
import { listedValueText, rememberTitle } from './describe-filter.js';

const VALUES_SHOWN = 200;
const SEARCH_PAUSE_MS = 200;

/** The path whose values a column's filter can list, if there is one. */
export function listedPath({ subject }: Grid, { path, property, filterPaths }: Column): string | undefined {
  const { can, definition } = subject!;
  if (!can.operators.includes('in')) return undefined;
  if (property.type === 'reference') {
    return property.foreignKey?.length === 1 ? filterPaths.find((each) => !each.startsWith(`${path}.`)) : undefined;
  }
  const isKey = definition.key.length === 1 && definition.key[0] === path;
  const discrete = can.groups && !isKey && ['string', 'integer', 'enum'].includes(property.type);
  return property.type === 'boolean' || property.options || discrete ? path : undefined;
}

/** A column's different values, to tick. They come from the service, among the rows that the other filters leave. */
export class ValueList {
  readonly #grid: Grid;
  readonly #column: Column;
  readonly #path: string;
  readonly #others: Filter;
  readonly #ticked: Set<unknown>;
  readonly #update: () => void;
  #values: readonly unknown[] | undefined;
  #cut = false;
  #search = '';
  #error: string | undefined;
  #request: AbortController | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(
    grid: Grid,
    column: Column,
    path: string,
    others: Filter,
    ticked: readonly unknown[],
    update: () => void,
  ) {
    this.#grid = grid;
    this.#column = column;
    this.#path = path;
    this.#others = others;
    this.#ticked = new Set(ticked);
    this.#update = update;
  }

  /** With nothing ticked there is no filter. */
  get filter(): Filter | undefined {
    return this.#ticked.size ? { path: this.#path, op: 'in', value: [...this.#ticked] } : undefined;
  }

  stop(): void {
    clearTimeout(this.#pause);
    this.#request?.abort();
  }

  async load(): Promise<void> {
    this.stop();
    const { signal } = (this.#request = new AbortController());
    try {
      const found = await this.#read(signal);
      if (signal.aborted) return;
      const shown = found.slice(0, VALUES_SHOWN);
      // What is ticked stays in sight, so that it can be unticked.
      this.#values = [...[...this.#ticked].filter((value) => !shown.includes(value)), ...shown];
      [this.#cut, this.#error] = [found.length > VALUES_SHOWN, undefined];
    } catch (error) {
      if (signal.aborted) return;
      [this.#values, this.#error] = [[...this.#ticked], messageOf(error)];
    }
    this.#update();
  }

  view(): TemplateResult {
    const { locale, subject } = this.#grid;
    const texts = filtersTexts(locale);
    const { type } = this.#column.property;
    const property =
      type === 'reference' ? propertyAt(subject!.schema, subject!.entity, this.#path) : this.#column.property;
    const search = (event: Event): void => {
      this.#search = (event.target as HTMLInputElement).value.trim();
      this.stop();
      this.#pause = setTimeout(() => void this.load(), SEARCH_PAUSE_MS);
    };
    const entry = (
      value: unknown,
    ): TemplateResult => html`<label class="menu-item"><input type="checkbox" .checked=${live(this.#ticked.has(value))}
      @change=${() => this.#ticked.delete(value) || this.#ticked.add(value)}><span>${listedValueText(this.#grid, this.#path, property, value)}</span></label>`;
    return html`${
      type === 'string' || type === 'reference'
        ? html`<input class="input" type="search" aria-label=${texts.searchValues} placeholder=${texts.searchValues} @input=${search}>`
        : nothing
    }
      <div class="values" role="group" aria-label=${texts.values}>${repeat(this.#values ?? [], (value) => value, entry)}</div>
      ${this.#note()}`;
  }

  #note(): TemplateResult | typeof nothing {
    const { locale } = this.#grid;
    const [texts, common] = [filtersTexts(locale), commonTexts(locale)];
    if (this.#error) {
      return html`<p class="values-note" role="alert">${this.#error}<button type="button" class="button" @click=${() => this.load()}>${common.retry}</button></p>`;
    }
    const note = !this.#values
      ? common.loading
      : this.#cut
        ? texts.firstValues(VALUES_SHOWN)
        : this.#values.length
          ? undefined
          : texts.noValues;
    return note ? html`<p class="values-note" role="status">${note}</p>` : nothing;
  }

  async #read(signal: AbortSignal): Promise<unknown[]> {
    const { subject, host, data, locale } = this.#grid;
    const { store, entity } = subject!;
    const { type, options, required, entity: target, display } = this.#column.property;
    const [path, limit, search] = [this.#path, VALUES_SHOWN + 1, this.#search];
    const orNone = (values: unknown[]): unknown[] => (required || search ? values : [...values, null]);
    if (type === 'boolean') return orNone([true, false]);
    if (options) return orNone(options.map((option) => option.value));
    if (type === 'reference') {
      const { rows } = await store.choices(target!, { search, limit, display }, { signal, locale });
      for (const { key, title } of rows) rememberTitle(this.#grid, path, key, title);
      return orNone(rows.map(({ key }) => key));
    }
    const filter = allOf([
      host.fixedFilter,
      this.#others,
      search ? { path, op: 'contains', value: search } : undefined,
    ]);
    return store.distinct(entity, path, { ...data.criteria, filter, limit }, { signal, locale });
  }
}
