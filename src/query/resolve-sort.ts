import { DataError } from '../schema/data-error.js';
import { entityOf, isScalar } from '../schema/paths.js';
import type { Schema, SortTerm } from '../schema/types.js';
import { singleValued } from './resolve-filter.js';
import type { ResolvedSort } from './types.js';

export function resolveSortTerm(schema: Schema, entity: string, { path, direction = 'asc' }: SortTerm): ResolvedSort {
  const property = singleValued(schema, entity, path);
  if (!isScalar(property)) {
    throw new DataError(
      'validation',
      `"${path}" is a ${property.type}, which has no order. Name a property inside it.`,
    );
  }
  if (direction !== 'asc' && direction !== 'desc') {
    throw new DataError('validation', `A sort direction is "asc" or "desc", not "${String(direction)}".`);
  }
  return { path, direction };
}

/** The given order or the entity's default, ending in the key so that no row falls between two pages. */
export function resolveSort(schema: Schema, entity: string, sort: readonly SortTerm[] | undefined): ResolvedSort[] {
  const definition = entityOf(schema, entity);
  const given = [sort ?? []].flat();
  if (given.some((term) => typeof term?.path !== 'string'))
    throw new DataError('validation', 'A sort is an array of terms, such as [{ path: "Name", direction: "desc" }].');
  const asked = (given.length ? given : (definition.sort ?? [])).map((term) => resolveSortTerm(schema, entity, term));
  const key = definition.key
    .filter((path) => definition.properties[path]!.sortable !== false)
    .map((path): ResolvedSort => ({ path, direction: 'asc', implied: true }));
  return [...asked, ...key].filter((term, index, all) => all.findIndex(({ path }) => path === term.path) === index);
}
