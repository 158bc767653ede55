import type { Selection } from '../../src/query/types.js';
import { isRow, own, readPath } from '../../src/schema/paths.js';
import type { Row } from '../../src/schema/types.js';
import { unsupported } from '../../src/data/capabilities.js';
import { listed, selectListed } from './listing.js';
import { columnOf, type Link, type Table } from './model.js';
import { within } from './operation.js';
import { decode, selectValue } from './values.js';

/** A collection of which the service sent only the first page. */
export interface CutOff {
  readonly table: Table;
  readonly row: Row;
  readonly name: string;
  readonly select: Selection;
}

function linkOf(table: Table, name: string): Link {
  const link = table.links.get(name);
  if (!link) throw unsupported(`read ${table.type.name}.${name}, which its GraphQL schema does not have`);
  return link;
}

export function allColumns(table: Table): Selection {
  return { properties: [...table.columns.keys()], relations: {} };
}

export function selectionText(table: Table, { properties, relations }: Selection): string {
  const columns = properties.map((name) => selectValue(columnOf(table, name)));
  const related = Object.entries(relations).map(([name, select]) => {
    const { field, target, listing, onward } = linkOf(table, name);
    const inner = within(onward ? [onward.name] : [], selectionText(target, select));
    const alias = name === field.name ? '' : `${name}: `;
    return `${alias}${field.name} { ${listing ? selectListed(listing, inner) : inner} }`;
  });
  return [...columns, ...related].join(' ');
}

/** A row from the object that `selectionText` asked for. */
export function rowFrom(table: Table, select: Selection, object: Row, cutOff: CutOff[] = []): Row {
  const row: Row = {};
  for (const name of select.properties) row[name] = decode(columnOf(table, name).type, own(object, name));
  for (const [name, inner] of Object.entries(select.relations)) {
    const { target, listing, onward } = linkOf(table, name);
    const value = own(object, name);
    if (!listing) {
      row[name] = isRow(value) ? rowFrom(target, inner, value, cutOff) : null;
    } else if (readPath(value, 'pageInfo.hasNextPage') === true) {
      cutOff.push({ table, row, name, select: inner });
    } else {
      const items = (listed(listing, value) ?? []).map((item) => (onward ? item[onward.name] : item));
      row[name] = items.filter(isRow).map((item) => rowFrom(target, inner, item, cutOff));
    }
  }
  return row;
}
