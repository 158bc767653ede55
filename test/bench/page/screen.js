// Checks of what a grid shows. Each returns or throws a description of what is wrong, or returns nothing.
import { box } from './frames.js';

export const HEADER = 32;

/** `rowAt` gives the row whose id is a cell's text. */
export function screenOf({ driver, columns, rowAt, rowHeight }) {
  const bottom = box.clientHeight - 24; // Leaves room for a scrollbar or a credit line.

  /** The cells of a column which are on screen, top to bottom. Throws unless they fill the viewport. */
  function visible(field) {
    const cells = [];
    for (const el of driver.cells(columns.findIndex((column) => column.field === field))) {
      const rect = el.getBoundingClientRect();
      const y = rect.top + rect.height / 2;
      if (rect.height && y > HEADER && y < bottom) cells.push({ el, y, text: el.textContent.trim() });
    }
    cells.sort((a, b) => a.y - b.y);
    if (cells.length < Math.floor((bottom - HEADER) / rowHeight) - 1) throw `${cells.length} ${field} cells on screen`;
    if (cells.some((cell, i) => i && Math.abs(cell.y - cells[i - 1].y - rowHeight) > 1.5)) throw 'uneven rows';
    return cells;
  }

  function rowsMatch(checked) {
    const ids = visible('id');
    for (const { field, format = String } of checked) {
      const cells = visible(field);
      const bad = ids.findIndex((id, i) => cells[i]?.text !== format(rowAt(id.text)?.[field]));
      if (bad >= 0) return `row ${ids[bad].text} shows ${field} "${cells[bad]?.text}"`;
    }
  }

  const inView = columns.slice(0, Math.floor(box.clientWidth / columns[0].width));
  const lastColumnMatches = () => rowsMatch(inView.slice(-1));
  const isShown = ({ el }) => el.checkVisibility({ opacityProperty: true, visibilityProperty: true });

  return {
    visible,
    lastColumnMatches,
    everythingMatches: () => rowsMatch(inView) ?? (visible('id').every(isShown) ? undefined : 'hidden cells'),
    showsRow(index, slack = 0) {
      const ids = visible('id').map((cell) => Number(cell.text));
      const wrong = Math.abs(ids[0] - index) > slack || ids.some((id, i) => id !== ids[0] + i);
      return wrong ? `wanted row ${index}, saw ${ids[0]}..${ids.at(-1)}` : lastColumnMatches();
    },
  };
}
