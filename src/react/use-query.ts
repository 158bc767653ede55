import { useEffect } from 'react';
import type { Store } from '../data/store.js';
import type { Query } from '../query/types.js';
import type { EntityName, PathOf, RowOf } from '../schema/typed.js';
import type { Row, SchemaOverlay } from '../schema/types.js';
import { useLoad, type LoadState } from './use-load.js';

export interface QueryState<R = Row> extends LoadState {
  /** Empty until the answer to this query is there. */
  readonly rows: readonly R[];
  readonly total: number | undefined;
}

const NO_ROWS: readonly never[] = [];

/** Runs a query, and again when it changes or when the store saves anything. The query may be written in place. */
export function useQuery<S extends SchemaOverlay, E extends EntityName<S>>(
  store: Store<S>,
  entity: E,
  query?: Query<PathOf<S, E>>,
): QueryState<RowOf<S, E>> {
  const { value, ...state } = useLoad(store as unknown as Store, [entity, query], (signal) =>
    store.query(entity, query, { signal }),
  );
  const { reload } = state;
  // Of any entity, since paths and filters may reach into others.
  useEffect(() => store.subscribe(reload), [store, reload]);
  return { ...state, rows: value?.rows ?? NO_ROWS, total: value?.total };
}
