import type { PresetFactory } from '../preset.js';

/** `skip`, `take` and one sort field, answered by `{ items, totalCount }`. */
export const createPreset: PresetFactory = () => ({
  capabilities: { sortTerms: 1 },
  updateMethod: 'PUT',
  page: ({ offset, limit }) => ({ skip: offset, take: limit }),
  // Ties are left to the service, which is trusted to order them by key.
  sort([first, ...others], { definition }) {
    if (
      others.some(({ path, direction }) => !definition.key.includes(path) || direction !== 'asc') ||
      first!.path.includes('.')
    )
      return undefined;
    return { sortField: first!.path, sortAscending: first!.direction === 'asc' };
  },
});
