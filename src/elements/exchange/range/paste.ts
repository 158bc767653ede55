import { parseClipboard } from '../../../exchange/clipboard.js';
import { unguardFormula } from '../../../exchange/formula-guard.js';
import { readPasted } from '../../../exchange/paste.js';
import { rangeTexts } from '../../../locale/en/range.js';
import type { Column } from '../../grid/core/column.js';
import type { Grid } from '../../grid/core/grid-core.js';
import { allows } from '../../grid/features/editing/operations.js';
import type { AreaReader } from './area-reader.js';
import { columnsIn, heightOf, type Area } from './area.js';
import { checkRowCount, writeCells } from './cells.js';
import { copiedAs } from './copy.js';

/** As in a spreadsheet, what is pasted repeats over a range that it fits into evenly, and otherwise keeps its size. */
function extent(selected: number, pasted: number): number {
  return selected > pasted && selected % pasted === 0 ? selected : pasted;
}

/** Pastes text at an area; gives the area that it came to cover, unless rows were added. */
export async function pasteAt(grid: Grid, reader: AreaReader, area: Area, text: string): Promise<Area | undefined> {
  const { locale, subject } = grid;
  const texts = rangeTexts(locale);
  const table = parseClipboard(text);
  const width = table.reduce((widest, row) => Math.max(widest, row.length), 0);
  checkRowCount(grid, Math.max(table.length, heightOf(area)));
  const wanted = extent(columnsIn(grid, area).length, width);
  const columns = columnsIn(grid, { first: area.first, last: Infinity }).slice(0, wanted);
  if (!columns.length) return undefined;
  const height = extent((await reader.read(area)).items.length, table.length);
  const stored = await reader.recordsFrom(area.top, height);
  const copied = copiedAs(grid, text);

  async function valuesFor({ property, definition }: Column, from: number): Promise<unknown[]> {
    const source = copied?.properties[from];
    const known =
      property.type === 'reference' && source?.type === 'reference' && source.entity === property.entity
        ? copied!.values
        : [];
    const cells = table.map((row, at) =>
      known[at]?.[from] === undefined && !definition.value ? (row[from] ?? '') : '',
    );
    return (await readPasted(subject!.store, property, cells, locale)).map((value, at) => known[at]?.[from] ?? value);
  }

  const values = await Promise.all(columns.map((column, at) => valuesFor(column, at % width)));
  const lacking = height - stored.length;
  const mayAdd = allows(grid, 'create') && (!grid.host.lines || Boolean(grid.host.lines.add));
  const added = lacking && mayAdd ? await grid.features.get('inline')!.addRows(lacking) : [];
  const changes = [...stored, ...added].flatMap((item, index) =>
    columns.flatMap((column, at) => {
      const cell = table[index % table.length]![at % width];
      // A short row leaves the cells beyond it alone, and an empty cell leaves a new row its default.
      if (cell === undefined || (cell === '' && index >= stored.length)) return [];
      return { item, column, value: values[at]![index % table.length], text: unguardFormula(cell) };
    }),
  );
  await writeCells(grid, changes, added, [
    ...(lacking && !mayAdd ? [texts.rowsLeftOver(lacking)] : []),
    ...(wanted > columns.length ? [texts.columnsLeftOver(wanted - columns.length)] : []),
  ]);
  if (added.length || !stored.length) return undefined;
  return { top: area.top, bottom: area.top + stored.length - 1, first: columns[0]!.index, last: columns.at(-1)!.index };
}
