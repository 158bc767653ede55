import { POSITION_KEY } from '../../schema/keys.js';
import { own } from '../../schema/paths.js';
import type { Row } from '../../schema/types.js';
import { setVersion, versionOf } from '../selection.js';
import type { Selection } from '../types.js';

/** Whether a table has deleted or missing rows. These searches read only the array, and none of its rows. */
export function hasGaps(table: readonly unknown[]): boolean {
  return table.includes(undefined) || table.includes(null);
}

/** The caller's row itself, or a copy of its selected properties when a position or related rows must be added. */
export function pickRow(row: Row, { properties, relations }: Selection, position?: number): Row {
  const positional = position !== undefined && properties.includes(POSITION_KEY);
  if (!positional && !Object.keys(relations).length) return row;
  const picked: Row = {};
  for (const name of properties) picked[name] = name in Object.prototype ? own(row, name) : row[name];
  if (positional) picked[POSITION_KEY] = position;
  return setVersion(picked, versionOf(row));
}
