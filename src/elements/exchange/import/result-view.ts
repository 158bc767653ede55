import { html, nothing, type TemplateResult } from 'lit';
import type { ImportResult } from '../../../exchange/import/types.js';
import { exchangeTexts } from '../../../locale/en/exchange.js';
import { ALERT, CHECK, icon } from '../../../renderers/ui/icons.js';

const PROBLEMS_LISTED = 20;
const COUNTS = ['inserted', 'updated', 'unchanged', 'rejected', 'remaining'] as const;

export function resultView(result: ImportResult, locale: string): TemplateResult {
  const texts = exchangeTexts(locale);
  const { problems, rejected, remaining } = result;
  const counts = COUNTS.filter((name) => result[name]).map((name) => texts[name](result[name]));
  return html`<div class=${rejected || remaining ? 'outcome partial' : 'outcome'} tabindex="-1" data-focus>
      ${icon(rejected || remaining ? ALERT : CHECK)}
      <strong>${remaining ? texts.stopped : texts.finished}</strong>
      <span>${counts.join(' · ')}</span>
    </div>
    ${
      problems.length
        ? html`<ul class="reasons">
          ${problems.slice(0, PROBLEMS_LISTED).map(({ row, column, text }) => html`<li><b>${texts.problemAt(row, column)}</b> <span>${text}</span></li>`)}
          ${problems.length > PROBLEMS_LISTED ? html`<li>${texts.moreProblems(problems.length - PROBLEMS_LISTED)}</li>` : nothing}
        </ul>`
        : nothing
    }`;
}
