import { html, nothing, type TemplateResult } from 'lit';
import type { DataSet } from '../../../../data/record/data-set.js';
import { editingTexts } from '../../../../locale/en/editing.js';
import type { Message } from '../../../../rules/types.js';
import { ALERT, icon } from '../../../../renderers/ui/icons.js';
import type { Column } from '../../core/column.js';
import type { Grid } from '../../core/grid-core.js';
import type { Item } from '../../core/items.js';
import type { Draft } from './drafts.js';
import { nameOf } from './operations.js';

export interface ProblemCommands {
  show(item: Item, path: string | undefined): void;
  save(item: Item): Promise<unknown>;
  discard(item: Item): void;
}

export function errorsOf(record: DataSet | undefined): Message[] {
  return record?.messages().filter(({ level }) => level === 'error') ?? [];
}

function problemsOf({ record, failure }: Draft): Message[] {
  return failure === undefined ? errorsOf(record) : [{ path: '', level: 'error', text: failure }];
}

/** Whether a message is about a column: its own path, or the foreign key behind its reference. */
export function concerns({ path }: Message, column: Column): boolean {
  return (
    path === column.path ||
    (column.property.type === 'reference' && Boolean(column.property.foreignKey?.includes(path!)))
  );
}

/** Says why a row is not saved, the active one first, and offers the ways on. */
export function problemsView(
  grid: Grid,
  drafts: readonly Draft[],
  commands: ProblemCommands,
): TemplateResult | undefined {
  const { focus, columns, host } = grid;
  const failed = drafts.filter((draft) => problemsOf(draft).length);
  const draft = failed.find(({ item }) => item.id === focus.item?.id) ?? failed[0];
  if (!draft) return undefined;
  const { item, record } = draft;
  const texts = editingTexts(grid.locale);
  const errors = problemsOf(draft);
  const message = errors.find((error) => focus.column && concerns(error, focus.column)) ?? errors[0]!;
  const column = columns.visible.find((each) => concerns(message, each));
  const here = item.id === focus.item?.id;
  const subject = [
    !here && nameOf(grid, grid.rowOf(item), record),
    column && !message.text.includes(column.label) && column.label,
  ];
  const others = failed.flatMap(problemsOf).length - 1;
  const button = (label: string, run: () => unknown): TemplateResult =>
    html`<button class="button" @click=${() => grid.run(async () => run())}>${label}</button>`;
  const needsForm =
    !host.lines && record && (record.conflicts.length > 0 || record.recovery || (message.path && !column));
  return html`<div class="notice" part="notice">${icon(ALERT)}
    <span role="alert">${subject.filter(Boolean).map((part) => `${part}: `)}${message.text} ${others ? texts.moreProblems(others) : nothing}</span>
    ${here && (!column || column.path === focus.path) ? nothing : button(texts.show, () => commands.show(item, column?.path))}
    ${needsForm ? button(texts.review, async () => (await grid.features.ask('forms')).review(record!)) : nothing}
    ${needsForm || message.path || host.lines || host.editing === 'batch' ? nothing : button(texts.saveAgain, () => commands.save(item))}
    ${host.lines ? nothing : button(texts.discardRow, () => commands.discard(item))}
  </div>`;
}
