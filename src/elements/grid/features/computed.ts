import type { Feature } from '../core/feature.js';
import type { Grid } from '../core/grid-core.js';

/** Fills in the columns that the store's rules compute, which the service does not know. */
export function create(grid: Grid): Feature {
  return {
    async completeItems(items) {
      const { store, entity, definition } = grid.subject!;
      const paths = grid.data.select.filter((path) => definition.properties[path]?.local);
      const cells = await store.computed(
        entity,
        items.map((item) => item.row),
        paths,
        { locale: grid.locale },
      );
      items.forEach(({ row }, index) => {
        for (const path of paths) {
          const { value, error } = cells[index]![path]!;
          row[path] = value;
          if (error) grid.notify(error);
        }
      });
    },
  };
}
