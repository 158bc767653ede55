import { useMemo, useSyncExternalStore } from 'react';
import type { DataSet } from '../data/record/data-set.js';
import type { Store } from '../data/store.js';
import type { EntityName, PathOf } from '../schema/typed.js';
import type { Key, SchemaOverlay } from '../schema/types.js';
import { useLoad, type LoadState } from './use-load.js';

export interface DataSetState<
  S extends SchemaOverlay = SchemaOverlay,
  E extends EntityName<S> = EntityName<S>,
> extends LoadState {
  /** Absent until it is read. */
  readonly record: DataSet<S, E> | undefined;
}

function useChanges(record: Pick<DataSet, 'subscribe'> | undefined): void {
  const changes = useMemo(() => {
    let count = 0;
    return {
      count: (): number => count,
      subscribe(listener: () => void): () => void {
        const changed = (): void => {
          count++;
          listener();
        };
        // It may have changed between the render and now.
        if (record) changed();
        return record?.subscribe(changed) ?? (() => undefined);
      },
    };
  }, [record]);
  useSyncExternalStore(changes.subscribe, changes.count, changes.count);
}

/**
 * Opens a record, or without a key starts a new one, and renders again whenever it changes.
 * Another key, and `reload`, give a fresh record without the edits; `record.refresh()` keeps them.
 */
export function useDataSet<S extends SchemaOverlay, E extends EntityName<S>>(
  store: Store<S>,
  entity: E,
  key?: Key,
  options: {
    readonly select?: readonly PathOf<S, E>[];
    /** What a new record starts with. A later change of these does not start it over. */
    readonly values?: { readonly [Path in PathOf<S, E>]?: unknown };
  } = {},
): DataSetState<S, E> {
  const { select, values } = options;
  const { value: record, ...state } = useLoad(store as unknown as Store, [entity, key, select], (signal) =>
    key == null ? store.create(entity, values) : store.open(entity, key, { select, signal }),
  );
  useChanges(record);
  return { ...state, record };
}
