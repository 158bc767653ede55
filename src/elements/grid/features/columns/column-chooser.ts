import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { columnsTexts } from '../../../../locale/en/columns.js';
import { gridTexts } from '../../../../locale/en/grid.js';
import { icon, UNDO } from '../../../../renderers/ui/icons.js';
import type { Popup } from '../../../../renderers/ui/popup.js';
import type { Grid } from '../../core/grid-core.js';
import type { ColumnState } from '../../types.js';
import { openGridPopup } from '../popups.js';
import { withChange } from './column-changes.js';

export function openColumnChooser(grid: Grid, anchor: Element): void {
  const { columns } = grid;
  function content(popup: Popup): TemplateResult {
    const apply = (states: readonly ColumnState[]): void => {
      grid.change({ columns: states });
      void grid.host.updateComplete.then(popup.update);
    };
    const shown = columns.all.filter((column) => !columns.isHidden(column));
    return html`${columns.all.map((column) => {
      const visible = shown.includes(column);
      return html`<label class="menu-item"><input type="checkbox" .checked=${live(visible)} ?disabled=${visible && shown.length === 1}
          @change=${() => apply(withChange(grid, column, { hidden: visible }))}>${column.label}</label>`;
    })}
      <hr><button class="menu-item" @click=${() => apply([])}>${icon(UNDO)}${columnsTexts(grid.locale).reset}</button>`;
  }
  openGridPopup(grid, { anchor, label: gridTexts(grid.locale).columns, content });
}
