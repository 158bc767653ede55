import { html, nothing } from 'lit';
import type { StoreEvent } from '../../../../data/store.js';
import { editingTexts } from '../../../../locale/en/editing.js';
import type { RenderResult } from '../../../../renderers/context.js';
import { addStyles } from '../../../../renderers/ui/adopt-styles.js';
import type { Row } from '../../../../schema/types.js';
import type { CellPosition } from '../../core/body-view.js';
import type { Column } from '../../core/column.js';
import type { Feature } from '../../core/feature.js';
import type { Grid } from '../../core/grid-core.js';
import { indexOfItem, type Item, type RowSource } from '../../core/items.js';
import { CellEditor } from './cell-editor.js';
import { CellWriter, type CellEdit } from './cell-writer.js';
import { deleteRow } from './delete-row.js';
import { ask } from './dialogs.js';
import { Drafts, hasChanges, type Draft } from './drafts.js';
import { EditHistory } from './edit-history.js';
import { editMarks } from './edit-marks.js';
import { isEditable } from './editable.js';
import { editingStyles } from './editing.styles.js';
import { EntryKeys } from './entry-keys.js';
import { withHeldRows } from './held-rows.js';
import { allows, initialValues } from './operations.js';
import { problemsView } from './problems-view.js';
import { DraftSaver } from './save-drafts.js';

/**
 * Editing in the cells. The modes differ only in when a row is saved: `cell` after each value, `row` on Enter or on
 * leaving the row, `batch` on Save. A collection's lines are saved with their parent.
 */
export class InlineEditing implements Feature {
  readonly drafts: Drafts;
  readonly editor: CellEditor;
  readonly #grid: Grid;
  readonly #history: EditHistory;
  readonly #writer: CellWriter;
  readonly #saver: DraftSaver;
  readonly #keys: EntryKeys;
  readonly #warnOfLoss = (event: Event): void => void (this.modified && event.preventDefault());
  /** The row that is saved as a whole when the focus leaves it. */
  #row: Item | undefined;
  #pressedActive = false;

  constructor(grid: Grid) {
    this.#grid = grid;
    this.drafts = new Drafts(grid);
    this.#history = new EditHistory(this.drafts);
    this.#writer = new CellWriter(this.drafts, this.#history);
    this.#saver = new DraftSaver(grid, this.drafts);
    this.#keys = new EntryKeys(grid, this);
    this.editor = new CellEditor(
      grid,
      this.drafts,
      (event) => this.#keys.inEditor(event),
      () => void this.commit(),
    );
    addStyles(grid.root, editingStyles);
  }

  get modified(): boolean {
    return this.editor.changed || (!this.#grid.host.lines && this.#pendingCount() > 0);
  }

  get #mode(): 'cell' | 'row' | 'batch' | 'lines' {
    const { lines, editing } = this.#grid.host;
    return lines ? 'lines' : (editing as 'cell' | 'row' | 'batch');
  }

  isEditable(item: Item | undefined, column: Column): item is Item {
    return isEditable(this.#grid, item, column) && !this.drafts.isRemoved(item);
  }

  /** Whether a row has Save and Cancel buttons of its own. */
  editsWholeRow(item: Item): boolean {
    const draft = this.drafts.find(item);
    if (this.#mode === 'row')
      return item.id === this.#row?.id || Boolean(draft && (hasChanges(draft) || draft.record?.isNew));
    return this.#mode === 'cell' && Boolean(draft?.record?.isNew);
  }

  /** Closes the editor and sends its value to the record; resolves to whether that was accepted. */
  async commit(): Promise<boolean> {
    const entry = this.editor.close();
    if (!entry) return true;
    const accepted = await this.#writer.enter(entry).catch(() => false);
    if (accepted && !this.editsWholeRow(entry.item)) this.#autoSave([entry.item]);
    return accepted;
  }

  /** Sets many cells as one undo step. `added` are rows from `addRows` that belong to the same step. */
  async write(edits: readonly CellEdit[], added: readonly Item[] = []): Promise<void> {
    this.#autoSave(await this.#writer.write(edits, added, this.#grid.locale));
  }

  async addRows(count: number, values: Readonly<Row> = initialValues(this.#grid)): Promise<Item[]> {
    const lines = this.#grid.features.get('lines');
    const items: Item[] = [];
    while (items.length < count) items.push(await (lines ?? this.drafts).add(values));
    return items;
  }

  async startRow(values: Readonly<Row>): Promise<void> {
    void this.commit();
    const [item] = await this.addRows(1, values);
    await this.#grid.host.updateComplete;
    this.editRow(item!);
  }

  /** Goes to a row's cell, or its first editable one, and opens the editor. */
  editRow(item: Item, path?: string): void {
    const { columns, data, focus } = this.#grid;
    if (indexOfItem(data.source!, item.id) < 0) this.drafts.hold(item);
    const editable = columns.visible.filter((column) => this.isEditable(item, column));
    this.#grid.paint();
    focus.moveTo(indexOfItem(data.source!, item.id), editable.find((column) => column.path === path) ?? editable[0]);
    this.editor.begin(false);
  }

  async saveRow(item: Item): Promise<boolean> {
    void this.commit();
    const draft = this.drafts.find(item);
    const saved = !draft || (await this.#save([draft]));
    if (saved && this.#row?.id === item.id && !this.editor.open) this.#row = undefined;
    this.#grid.host.requestUpdate();
    return saved;
  }

  discardRow(item: Item): void {
    if (this.editor.open?.item.id === item.id) this.editor.close();
    const draft = this.drafts.find(item);
    if (draft) this.drafts.drop(draft);
    this.#history.forget(item);
    if (this.#row?.id === item.id) this.#row = undefined;
    this.#grid.host.requestUpdate();
    this.#grid.focus.take();
  }

  async save(): Promise<boolean> {
    const committed = this.commit();
    return this.#mode === 'lines' ? committed : this.#save(this.drafts.all(), true);
  }

  discard(): void {
    this.editor.cancel();
    for (const draft of this.drafts.all()) this.drafts.drop(draft);
    this.drafts.removed.clear();
    this.#history.forget();
    this.#row = undefined;
    this.#grid.host.requestUpdate();
  }

  /** Discards everything, asking first from this many unsaved rows up; gives whether it did. */
  async confirmDiscard(askFrom: number): Promise<boolean> {
    const texts = editingTexts(this.#grid.locale);
    await this.commit();
    await this.#saver.save([]);
    const count = this.#pendingCount();
    const question = {
      title: texts.discardTitle,
      text: texts.unsavedCount(count),
      confirm: texts.discardAll,
      danger: true,
    };
    if (count >= askFrom && !(await ask(this.#grid, question))) return false;
    this.discard();
    return true;
  }

  /** Takes a row away where that needs no request yet; gives whether it did. */
  async remove(item: Item): Promise<boolean> {
    const { lines } = this.#grid.host;
    const unsaved = Boolean(lines ?? item.record?.isNew);
    if (lines) await lines.remove?.(item.record!);
    if (unsaved) this.discardRow(item);
    else if (this.#mode === 'batch') this.drafts.removed.set(item.id, item);
    this.#grid.host.requestUpdate();
    return unsaved || this.#mode === 'batch';
  }

  async travel(direction: 'undo' | 'redo'): Promise<void> {
    const step = await this.#history.travel(direction);
    if (!step) return;
    for (const item of step.added) {
      const row = item.record!.toRow();
      if ((await this.remove(item)) || !allows(this.#grid, 'delete', row)) continue;
      this.#grid.notify((await deleteRow(this.#grid, row)) || undefined);
    }
    this.#autoSave(step.changes.map(({ item }) => item));
    this.#grid.announce(editingTexts(this.#grid.locale)[direction === 'undo' ? 'undone' : 'redone']);
  }

  update(): void {
    addEventListener('beforeunload', this.#warnOfLoss);
    if (this.#mode === 'row' && this.editor.open) this.#row = this.editor.open.item;
  }

  disconnect(): void {
    removeEventListener('beforeunload', this.#warnOfLoss);
  }

  dispose(): void {
    this.disconnect();
    this.editor.dispose();
    for (const draft of this.drafts.all()) this.drafts.drop(draft);
  }

  wrapSource(source: RowSource): RowSource {
    this.drafts.prune(this.editor.open?.item);
    return withHeldRows(source, this.drafts.held, () => this.#grid.pageStart);
  }

  onStoreEvent(event: StoreEvent): boolean {
    const grid = this.#grid;
    const ofRow = 'key' in event && event.entity === grid.subject?.entity;
    const id = ofRow ? grid.data.idOf(event.key) : undefined;
    if (event.type === 'updated' && this.#saver.saving.has(id!)) return !grid.features.get('outline')?.nested;
    this.drafts.prune(this.editor.open?.item);
    return false;
  }

  onFocusedRowGone(item: Item): void {
    const draft = this.drafts.find(item);
    if (
      this.editor.open?.item.id === item.id ||
      (draft && hasChanges(draft) && this.#mode !== 'batch' && this.#mode !== 'lines')
    )
      this.drafts.hold(item);
  }

  afterPaint(): void {
    // The page turned or the column went, and the editor must not pass to what is there now.
    const { open } = this.editor;
    const { item, column } = this.#grid.focus;
    if (open && (open.item.id !== item?.id || open.column.path !== column?.path)) void this.commit();

    // A held row is let go as soon as the query shows it again, or it would be there twice.
    const loaded = this.drafts.held.length ? [...(this.#grid.data.source?.loaded() ?? [])].map(([, item]) => item) : [];
    for (const held of [...this.drafts.held]) {
      if (!loaded.some((item) => item.id === held.id && item !== held)) continue;
      this.drafts.release(held);
      this.#grid.host.requestUpdate();
    }
  }

  onMove(event?: Event): void {
    const { focus, host } = this.#grid;
    this.#keys.moved(event);
    // A click has moved the focus, and the paint that closing the editor causes must wait for the browser to finish it.
    if (this.editor.open) queueMicrotask(() => void this.commit());
    const left = this.drafts
      .all()
      .filter((draft) => draft.item.id === this.#keys.lastRow && draft.item.id !== focus.item?.id);
    this.#keys.lastRow = focus.item?.id;
    if (this.#row && this.#row.id !== focus.item?.id && !left.length) this.#row = undefined;
    for (const draft of left) queueMicrotask(() => this.#grid.run(() => this.#leaveRow(draft)));
    if (this.drafts.all().length) host.requestUpdate();
  }

  onKey(event: KeyboardEvent, position: CellPosition): boolean {
    return this.#keys.onCell(event, position);
  }

  onPointer(event: MouseEvent, { item, column }: CellPosition): boolean {
    const { focus } = this.#grid;
    if (event.type === 'mousedown') this.#pressedActive = item === focus.item && column.path === focus.path;
    if (!this.isEditable(item, column) || event.shiftKey) return false;
    // A finger has no dependable double click, so a tap on the active cell stands for one.
    const tappedAgain = this.#pressedActive && (event as PointerEvent).pointerType === 'touch';
    if (event.type !== 'dblclick' && !(event.type === 'click' && (tappedAgain || this.editsWholeRow(item))))
      return false;
    this.#grid.paint();
    this.editor.begin(false);
    return true;
  }

  tabStop(position: CellPosition | undefined): HTMLElement | undefined {
    return this.editor.place(position, Boolean(position && this.isEditable(position.item, position.column)));
  }

  toolbar(): RenderResult {
    if (this.#mode !== 'batch') return undefined;
    const texts = editingTexts(this.#grid.locale);
    const count = this.#pendingCount();
    const idle = (!count && !this.editor.open && !this.drafts.held.length) || this.#saver.busy;
    return html`${count ? html`<span class="pending-count" role="status">${texts.unsavedCount(count)}</span>` : nothing}
      <button class="button" aria-disabled=${idle} @click=${() => idle || this.#grid.run(() => this.confirmDiscard(2))}>${texts.discardAll}</button>
      <button class="button primary" aria-disabled=${idle} @click=${() => idle || this.#grid.run(() => this.save())}>${texts.saveAll}</button>`;
  }

  notice(): RenderResult {
    return problemsView(this.#grid, this.drafts.all(), {
      show: (item, path) => this.editRow(item, path),
      save: (item) => this.saveRow(item),
      discard: (item) => this.discardRow(item),
    });
  }

  #pendingCount(): number {
    return new Set([
      ...this.drafts
        .all()
        .filter(hasChanges)
        .map(({ item }) => item.id),
      ...this.drafts.removed.keys(),
    ]).size;
  }

  async #leaveRow(draft: Draft): Promise<void> {
    await draft.queue;
    if (this.#grid.focus.item?.id === draft.item.id || this.drafts.find(draft.item) !== draft) return;
    const whole = this.editsWholeRow(draft.item);
    if (this.#row?.id === draft.item.id) this.#row = undefined;
    if (whole && hasChanges(draft)) await this.#save([draft]);
    else if (whole) this.drafts.drop(draft);
    this.drafts.prune(this.#grid.focus.item);
  }

  #autoSave(items: readonly Item[]): void {
    if (this.#mode !== 'cell' && this.#mode !== 'row') return;
    const drafts = items.flatMap((item) => (item.id === this.#row?.id ? [] : (this.drafts.find(item) ?? [])));
    // A row that holds a refused value waits for its correction, and must not hold the others back.
    const ready = drafts.filter(({ record }) => !record?.messages().some(({ path }) => path && record.rejected(path)));
    this.#grid.run(() => this.#save(ready));
  }

  async #save(drafts: readonly Draft[], withRemovals = false): Promise<boolean> {
    // Text whose record could not be read is still waiting in its cell.
    for (const { item, typed, waiting } of drafts) {
      const edits = waiting ? [] : [...typed].map(([path, text]) => ({ item, path, text }));
      if (edits.length) await this.#writer.write(edits, [], this.#grid.locale).then(() => typed.clear());
    }
    const saved = await this.#saver.save(drafts, withRemovals);
    this.drafts.prune(this.#grid.focus.item);
    return saved;
  }
}

export function create(grid: Grid): Feature {
  const inline = new InlineEditing(grid);
  return Object.assign(inline, editMarks(grid, inline));
}
