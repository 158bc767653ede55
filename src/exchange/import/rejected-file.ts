import { exchangeTexts } from '../../locale/en/exchange.js';
import { guardFormula, unguardFormula } from '../formula-guard.js';
import { Pacer } from '../pace.js';
import { cellText } from '../read/cell-text.js';
import { cellsOfRow } from '../read/heading-row.js';
import { CsvFile } from '../write/csv.js';
import type { Plan } from './plan.js';
import type { ImportProblem } from './types.js';

const NEGATIVE_NUMBER = /^-[\d.,]+%?$/;

/** Rows as the file had them, with a column of reasons after the others. Those without problems were not reached. */
export async function rejectedFile(
  plan: Plan,
  problems: readonly ImportProblem[],
  remaining: readonly number[],
): Promise<Blob> {
  const { sheet, layout } = plan;
  const texts = exchangeTexts(plan.locale);
  const pacer = new Pacer();
  const reasons = new Map(remaining.map((index) => [index, texts.notReached]));
  await pacer.each(0, problems.length, (at) => {
    const { index, column, text } = problems[at]!;
    reasons.set(index!, [reasons.get(index!), column ? `${column}: ${text}` : text].filter(Boolean).join(' '));
  });
  // The reasons of an earlier round make way for the new ones.
  const columns = layout.columns.filter(({ heading, target }) => target || heading !== texts.problemHeading);
  const safe = (text: string): string => {
    const content = layout.padded ? text.trim() : text;
    return NEGATIVE_NUMBER.test(content)
      ? content
      : guardFormula(sheet.format === 'csv' ? unguardFormula(content) : content);
  };
  const file = new CsvFile({ separator: sheet.separator });
  file.line([...columns.map(({ heading }) => heading), texts.problemHeading].map(guardFormula));
  const indexes = Int32Array.from(reasons.keys()).sort();
  await pacer.each(0, indexes.length, (at) => {
    const cells = cellsOfRow(sheet, plan.sourceRows[indexes[at]!]!).map((cell) =>
      safe(cellText(cell, sheet.dateSystem)),
    );
    const reason = guardFormula(reasons.get(indexes[at]!)!);
    // Surplus cells stay surplus, so that the row is refused again until it is mended.
    file.line([...columns.map(({ index }) => cells[index] ?? ''), reason, ...cells.slice(layout.width)]);
  });
  return file.finish();
}
