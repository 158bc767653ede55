import { isAlways } from '../../../../query/filters.js';
import type { Filter } from '../../../../query/types.js';
import { pathLabel } from '../../../../schema/labels.js';
import { propertyAt } from '../../../../schema/paths.js';
import type { Column } from '../../core/column.js';
import type { Grid } from '../../core/grid-core.js';
import type { Field } from './rules.js';

/** What conditions on a column test: its own value, or a reference's title, or failing that its foreign key. */
export function fieldsOf({ subject }: Grid, { path, label, property, filterPaths }: Column): Field[] {
  const { schema, entity } = subject!;
  if (property.type !== 'reference') return filterPaths.map(() => ({ path, label, property }));
  const titles = filterPaths.filter((each) => each.startsWith(`${path}.`));
  const paths = titles.length ? titles : filterPaths;
  return paths.map((each) => ({
    path: each,
    label: titles.length === 1 ? label : pathLabel(schema, entity, each),
    property: propertyAt(schema, entity, each),
  }));
}

/** The conditions that a filter joins with `and`: what chips show and column filters share out. */
export function partsOf(filter: Filter | undefined): readonly Filter[] {
  return !filter ? [] : 'and' in filter ? filter.and : [filter];
}

/** Makes a filter the grid's, as the user's own change. */
export function applyFilter(grid: Grid, filter: Filter | undefined): void {
  grid.run(() => grid.features.ask('chips'));
  grid.change({ filter: filter && !isAlways(filter) ? filter : undefined });
}
