import type { PresetFactory } from '../preset.js';

/** `skip`, `take` and one sort field, answered by `{ items, totalCount }`. */
export const createPreset: PresetFactory = () => ({
  capabilities: { sortTerms: 1 },
  updateMethod: 'PUT',
  page: ({ offset, limit }) => ({ skip: offset, take: limit }),
  sort([first, ...others], { definition }) {
    if (others.some(({ path }) => !definition.key.includes(path)) || first!.path.includes('.')) return undefined;
    return { sortField: first!.path, sortAscending: first!.direction === 'asc' };
  },
});
