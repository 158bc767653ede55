import { css, html, nothing } from 'lit';
import type { StoreEvent } from '../../data/store.js';
import type { ImportMode } from '../../exchange/import/types.js';
import { exchangeTexts } from '../../locale/en/exchange.js';
import type { RenderResult } from '../../renderers/context.js';
import { addStyles } from '../../renderers/ui/adopt-styles.js';
import { DOWNLOAD, icon, UPLOAD } from '../../renderers/ui/icons.js';
import { POSITION_KEY } from '../../schema/keys.js';
import type { Feature } from '../grid/core/feature.js';
import type { Grid } from '../grid/core/grid-core.js';
import { carriesFiles } from './transfer.js';
import type { GridExport } from './export/export-popup.js';

const DRAG_EVENTS = ['dragover', 'dragleave', 'drop'];

const styles = css`
  .frame[data-dropping]::after { content: ''; position: absolute; inset: 0; z-index: 5; border: 2px dashed var(--_accent); border-radius: inherit; background: color-mix(in srgb, var(--_accent) 8%, transparent); pointer-events: none; }
`;

/** The Import and Export buttons, and dropping a file on the grid. What they do loads when it is first asked for. */
class FilesFeature implements Feature {
  readonly #grid: Grid;
  #export: GridExport | undefined;
  #dialog: Element | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    addStyles(grid.root, styles);
    for (const type of DRAG_EVENTS) grid.root.addEventListener(type, this);
  }

  /** The ways of importing that the grid's settings, the service and the user's permissions allow. */
  get #modes(): ImportMode[] {
    const { host, subject } = this.#grid;
    if (!host.importable || host.lines || !subject) return [];
    const { store, entity, definition } = subject;
    const creates = host.operations?.create !== false && store.can('create', entity);
    const updates =
      host.operations?.edit !== false && store.can('update', entity) && definition.key[0] !== POSITION_KEY;
    return (['insert', 'update', 'upsert'] as const).filter(
      (_, index) => [creates, updates, creates && updates][index],
    );
  }

  dispose(): void {
    for (const type of DRAG_EVENTS) this.#grid.root.removeEventListener(type, this);
    this.#export?.cancel();
    this.#dialog?.remove();
  }

  onStoreEvent({ type }: StoreEvent): void {
    // What has been read belongs to the user who has left.
    if (type === 'reset') this.#export?.cancel();
  }

  toolbar(): RenderResult {
    const { host, locale } = this.#grid;
    const texts = exchangeTexts(locale);
    const importing = html`<button class="button quiet" aria-haspopup="dialog" @click=${() => this.#import()}>${icon(UPLOAD)}<span>${texts.import}</span></button>`;
    const exporting = html`<button class="button quiet" aria-haspopup="dialog" @click=${(event: Event) => this.#openExport(event.currentTarget as Element)}
      >${this.#export?.busy ? html`<i class="spinner"></i>` : icon(DOWNLOAD)}<span>${texts.export}</span></button>`;
    return html`${this.#modes.length ? importing : nothing}${host.exportable ? exporting : nothing}`;
  }

  handleEvent(event: DragEvent): void {
    const frame = (event.target as Element).closest('.frame');
    // An editor for files takes its own drops.
    if (!frame || event.defaultPrevented || !carriesFiles(event) || !this.#modes.length) return;
    event.preventDefault();
    frame.toggleAttribute('data-dropping', event.type === 'dragover');
    if (event.type === 'drop') this.#import(event.dataTransfer!.files[0]);
  }

  #import(file?: File): void {
    this.#grid.run(
      async () => (this.#dialog = (await import('./import/open-import.js')).openImport(this.#grid, this.#modes, file)),
    );
  }

  #openExport(anchor: Element): void {
    this.#grid.run(async () => {
      const { GridExport } = await import('./export/export-popup.js');
      (this.#export ??= new GridExport(this.#grid)).open(anchor);
    });
  }
}

export function create(grid: Grid): Feature {
  return new FilesFeature(grid);
}
