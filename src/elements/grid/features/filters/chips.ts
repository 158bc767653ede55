import { html } from 'lit';
import { filtersTexts } from '../../../../locale/en/filters.js';
import { gridTexts } from '../../../../locale/en/grid.js';
import { allOf } from '../../../../query/filters.js';
import type { Filter } from '../../../../query/types.js';
import { addStyles } from '../../../../renderers/ui/adopt-styles.js';
import type { Feature } from '../../core/feature.js';
import type { Grid } from '../../core/grid-core.js';
import { chip, chipStyles } from '../chip.js';
import { describeFilter } from './describe-filter.js';
import { applyFilter, partsOf } from './fields.js';

/** A filter that the store refuses cannot be put in words either, but it must stay removable. */
function describeOrQuote(grid: Grid, filter: Filter): string {
  try {
    return describeFilter(grid, filter);
  } catch {
    return JSON.stringify(filter);
  }
}

/** Shows each part of the user's filter as a chip that removes it. */
export function create(grid: Grid): Feature {
  addStyles(grid.root, chipStyles);
  return {
    bar() {
      const parts = partsOf(grid.host.filter);
      const texts = filtersTexts(grid.locale);
      if (!Array.isArray(parts) || !parts.length || !grid.subject) return undefined;
      const clear = (): void => {
        grid.focus.take();
        applyFilter(grid, undefined);
      };
      return html`<div class="bar" role="group" aria-label=${texts.activeFilters}>
        ${parts.map((part: Filter) => {
          const text = describeOrQuote(grid, part);
          return chip(grid, text, texts.removeFilter(text), () =>
            applyFilter(grid, allOf(parts.filter((other) => other !== part))),
          );
        })}
        ${parts.length > 1 ? html`<button class="button quiet" @click=${clear}>${gridTexts(grid.locale).clearFilters}</button>` : ''}
      </div>`;
    },
  };
}
