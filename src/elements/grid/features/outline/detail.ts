import { html, render } from 'lit';
import type { RenderResult } from '../../../../renderers/context.js';
import { matching } from '../../../../query/filters.js';
import type { Filter } from '../../../../query/types.js';
import { DataError, messageOf } from '../../../../schema/data-error.js';
import { pathLabel } from '../../../../schema/labels.js';
import { propertyAt } from '../../../../schema/paths.js';
import { joinsOf, referenceUsing } from '../../../../schema/relations.js';
import type { Row } from '../../../../schema/types.js';
import { defaultColumns } from '../../core/column.js';
import type { Grid } from '../../core/grid-core.js';
import type { Item, RowSource } from '../../core/items.js';
import type { GwGrid } from '../../grid.js';

/** The one row that an open record has under it. */
export function detailSource(parent: Item): RowSource {
  const item: Item = { kind: 'detail', id: `${parent.id} detail`, row: parent.row, level: (parent.level ?? 0) + 1 };
  const nothing = (): undefined => undefined;
  return {
    count: 1,
    total: 1,
    settled: true,
    busy: false,
    at: () => item,
    loaded: () => [[0, item]],
    read: async () => [item],
    errorAt: nothing,
    show: nothing,
    refresh: nothing,
    pause: nothing,
  };
}

function nestedGrid(grid: Grid, path: string, row: Row): GwGrid {
  const { store, schema, entity } = grid.subject!;
  const property = propertyAt(schema, entity, path);
  const [join, ...further] = property.type === 'collection' ? joinsOf(schema, entity, property) : [];
  if (!join || further.length) {
    throw new DataError(
      'validation',
      `detail must name a collection with a foreign key, and ${entity}.${path} is not one. Give a function instead.`,
    );
  }
  const values = Object.fromEntries(join.remote.map((name, part) => [name, row[join.local[part]!]]));
  const definition = schema[join.entity]!;
  const implied = join.remote.map((name) => referenceUsing(definition, name) ?? name);
  const { editing } = grid.host;
  const fixedFilter: Filter = matching(values);
  return Object.assign(document.createElement('gw-grid'), {
    store,
    entity: join.entity,
    label: pathLabel(schema, entity, path),
    fixedFilter,
    columns: defaultColumns({ ...grid.subject!, entity: join.entity, definition }).filter(
      (column) => !implied.includes(column.path),
    ),
    editing: editing === 'form' ? 'dialog' : editing,
    operations: editing === 'none' ? undefined : { create: { values } },
  } satisfies Partial<GwGrid>);
}

/** The contents of open records' details. Each is kept while its row is scrolled away, so that edits in it last. */
export class Details {
  readonly #grid: Grid;
  readonly #nodes = new Map<string, { readonly element: HTMLElement; row?: Row }>();

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  contentOf({ id, row }: Item): RenderResult {
    const { detail } = this.#grid.host;
    try {
      if (!this.#nodes.has(id)) {
        this.#nodes.set(id, {
          element: typeof detail === 'string' ? nestedGrid(this.#grid, detail, row) : document.createElement('div'),
        });
      }
      const node = this.#nodes.get(id)!;
      if (typeof detail === 'function' && node.row !== row) render(detail((node.row = row)), node.element);
      return node.element;
    } catch (error) {
      return html`<span class="marker" part="error-marker">${messageOf(error)}</span>`;
    }
  }

  /** Lets go of a closed record's details, unless they hold edits that are not saved. */
  release(parent: Item): void {
    const id = `${parent.id} detail`;
    if (!(this.#nodes.get(id)?.element as Partial<GwGrid> | undefined)?.modified) this.#nodes.delete(id);
  }
}
