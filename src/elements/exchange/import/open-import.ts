import type { ImportMode } from '../../../exchange/import/types.js';
import type { Grid } from '../../grid/core/grid-core.js';
import './define.js';
import type { GwImportDialog } from './import-dialog.js';

const TAG = 'gw-import-dialog';

export function openImport(grid: Grid, modes: readonly ImportMode[], file?: File): Element {
  const { store, entity } = grid.subject!;
  const open = grid.root.querySelector(TAG);
  if (open) return open;
  const labels = Object.fromEntries(
    grid.columns.all.filter((column) => !column.control).map(({ path, label }) => [path, label]),
  );
  const dialog = document.createElement(TAG) as GwImportDialog;
  dialog.setAttribute('exportparts', 'dialog');
  dialog.start({ store, entity, labels, modes }, grid.locale, file);
  return grid.root.appendChild(dialog);
}
