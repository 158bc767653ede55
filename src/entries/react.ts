'use client';

import './named-adapters.js';

export { reactRenderer } from '../react/react-renderer.js';
export { useDataSet, type DataSetState } from '../react/use-data-set.js';
export { useQuery, type QueryState } from '../react/use-query.js';
export * from '../react/wrappers.generated.js';
