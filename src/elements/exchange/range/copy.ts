import { clipboardCellFor, toClipboard, type ClipboardContent } from '../../../exchange/clipboard.js';
import { guardFormula } from '../../../exchange/formula-guard.js';
import { rangeTexts } from '../../../locale/en/range.js';
import { DataError } from '../../../schema/data-error.js';
import type { Property } from '../../../schema/types.js';
import type { Grid } from '../../grid/core/grid-core.js';
import type { AreaReader } from './area-reader.js';
import { sizeOf, type Area, type Block } from './area.js';
import { shownValue } from './cells.js';

const MAX_CELLS_COPIED = 500_000;

/** What was last copied here. Pasted back, a reference is that very record, even if others share its title. */
interface Copied {
  readonly store: unknown;
  readonly text: string;
  readonly properties: readonly Property[];
  readonly values: readonly (readonly unknown[])[];
}

let lastCopied: Copied | undefined;

function sameLines(a: string, b: string): boolean {
  return a.replaceAll('\r\n', '\n') === b.replaceAll('\r\n', '\n');
}

export function copiedAs(grid: Grid, text: string): Copied | undefined {
  return lastCopied && lastCopied.store === grid.subject!.store && sameLines(lastCopied.text, text)
    ? lastCopied
    : undefined;
}

function contentOf(grid: Grid, { items, columns }: Block): ClipboardContent {
  const { store, schema } = grid.subject!;
  const toCell = columns.map(({ property }) => clipboardCellFor(schema, property, grid.locale));
  const values = items.map((item) => columns.map((column) => shownValue(grid, item, column)));
  const cells = items.map((item, row) =>
    columns.map(({ path, property }, at) => {
      // A cell that shows refused text gives that, so that it can be mended elsewhere.
      const refused =
        property.dataType === 'password' || columns[at]!.definition.value
          ? undefined
          : grid.recordOf(item)?.rejected(path)?.text;
      if (refused === undefined) return toCell[at]!(values[row]![at]);
      values[row]![at] = undefined;
      return { text: guardFormula(refused), isText: true };
    }),
  );
  const content = toClipboard(cells);
  const properties = columns.map(({ property }) => property);
  lastCopied = properties.some(({ type }) => type === 'reference')
    ? { store, text: content.text, properties, values }
    : undefined;
  return content;
}

/** The clipboard must be claimed while the key is still down, so it is promised the rows that are yet to come. */
async function writeLater(content: Promise<ClipboardContent>): Promise<boolean> {
  const part = async (name: keyof ClipboardContent, type: string): Promise<Blob> =>
    new Blob([(await content)[name]], { type });
  try {
    await navigator.clipboard.write([
      new ClipboardItem({ 'text/plain': part('text', 'text/plain'), 'text/html': part('html', 'text/html') }),
    ]);
    return true;
  } catch {
    return false;
  }
}

/** Puts an area on the clipboard. Call it within the copy event; it gives the block only if that succeeded. */
export async function copyArea(
  grid: Grid,
  reader: AreaReader,
  area: Area,
  clipboard: DataTransfer,
): Promise<Block | undefined> {
  const texts = rangeTexts(grid.locale);
  if (sizeOf(area) > MAX_CELLS_COPIED) throw new DataError('limit', texts.tooManyToCopy(MAX_CELLS_COPIED));
  let block = reader.atHand(area);
  if (block) {
    const { text, html } = contentOf(grid, block);
    clipboard.setData('text/plain', text);
    clipboard.setData('text/html', html);
  } else {
    const reading = reader.read(area);
    const written = writeLater(reading.then((read) => contentOf(grid, read)));
    block = await reading;
    if (!(await written)) return void grid.notify(texts.copyAgain);
  }
  if (grid.notice === texts.copyAgain) grid.notify(undefined);
  grid.announce(texts.copied(block.items.length * block.columns.length));
  return block;
}
