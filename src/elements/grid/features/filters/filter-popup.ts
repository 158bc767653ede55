import { html, type TemplateResult } from 'lit';
import { filtersTexts } from '../../../../locale/en/filters.js';
import type { Filter } from '../../../../query/types.js';
import { addStyles } from '../../../../renderers/ui/adopt-styles.js';
import type { Popup } from '../../../../renderers/ui/popup.js';
import type { Grid } from '../../core/grid-core.js';
import { openGridPopup } from '../popups.js';
import { filterStyles } from './filters.styles.js';
import { rulesView } from './rules-view.js';
import { blankRule, hasProblem, toFilter, toRules, type Field, type RuleGroup } from './rules.js';

export interface FilterPopupOptions {
  readonly anchor: Element;
  readonly label: string;
  readonly fields: readonly Field[];
  readonly filter: Filter;
  /** The builder, where groups nest, rather than one column's filter. */
  readonly nests: boolean;
  /** Shown under the conditions. */
  readonly below?: () => TemplateResult;
  readonly apply: (filter: Filter | undefined) => void;
  readonly clear: () => void;
  readonly onClose?: () => void;
}

/** A form of conditions. Nothing is applied, and no request made, while one of them cannot be read. */
export function openFilterPopup(
  grid: Grid,
  { anchor, label, fields, filter, nests, below, apply, clear, onClose }: FilterPopupOptions,
): Popup {
  const texts = filtersTexts(grid.locale);
  const node = toRules(filter, fields, grid.locale);
  const root: RuleGroup = node.kind === 'group' ? node : { kind: 'group', join: 'and', children: [node] };
  if (!root.children.length && fields[0]) root.children.push(blankRule(fields[0], grid.subject!.can));

  function content(popup: Popup): TemplateResult {
    const update = (focus?: string): void => {
      popup.update();
      if (focus) [...popup.element.querySelectorAll<HTMLElement>(focus)].at(-1)?.focus();
    };
    const finish = (action: () => void): void => {
      popup.close();
      action();
    };
    const submit = (event: Event): void => {
      event.preventDefault();
      const made = toFilter(root, grid.locale);
      if (hasProblem(root)) update('[aria-invalid]');
      else finish(() => apply(made));
    };
    return html`<form class="filter-form ${nests ? 'builder' : ''}" @submit=${submit}>
      ${fields.length ? rulesView({ grid, fields, nests, update }, root) : ''} ${below && fields.length ? html`<hr>` : ''} ${below?.()}
      <footer>
        <button type="button" class="button" @click=${() => finish(clear)}>${texts.clear}</button>
        <button class="button primary">${texts.apply}</button>
      </footer>
    </form>`;
  }

  addStyles(grid.root, filterStyles);
  return openGridPopup(grid, { anchor, label, content, onClose });
}
