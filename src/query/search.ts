import { tryCoerce } from '../schema/coerce.js';
import { entityOf, ownProperties } from '../schema/paths.js';
import type { Property, Schema } from '../schema/types.js';
import { anyOf } from './filters.js';
import { singleValued } from './resolve-filter.js';
import type { Filter } from './types.js';

// The largest that a 32-bit key column can be compared with.
const MAX_SEARCHED_KEY = 2 ** 31 - 1;

function searchTerm(path: string, property: Property, text: string, isKey: boolean): Filter[] {
  if (property.searchable === false || property.filterable === false || property.hidden === true) return [];
  if (property.type === 'string')
    return property.dataType === 'password' ? [] : [{ path, op: 'contains', value: text }];
  if (property.type === 'enum') {
    const found = property.options?.filter(({ value, label = value }) =>
      label.toLowerCase().includes(text.toLowerCase()),
    );
    return found?.length ? [{ path, op: 'in', value: found.map((option) => option.value) }] : [];
  }
  const limit = property.type === 'integer' ? MAX_SEARCHED_KEY : property.type === 'bigint' ? 9e18 : -1;
  const fits = property.type === 'uuid' ? tryCoerce(property, text) : /^\d+$/.test(text) && Number(text) <= limit;
  return (isKey || property.searchable) && fits ? [{ path, op: 'eq', value: text }] : [];
}

/** The filter that stands for a search on a service with no search of its own. */
export function searchFilter(schema: Schema, entity: string, text: string, paths?: readonly string[]): Filter {
  const definition = entityOf(schema, entity);
  return anyOf(
    (paths ?? ownProperties(definition)).flatMap((path) =>
      searchTerm(path, singleValued(schema, entity, path), text, definition.key.includes(path)),
    ),
  );
}
