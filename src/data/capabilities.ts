import { isQuantifier } from '../query/filters.js';
import { OPERATORS, type Filter, type ResolvedSort } from '../query/types.js';
import { DataError } from '../schema/data-error.js';
import { resolvePath } from '../schema/paths.js';
import type { Schema } from '../schema/types.js';
import type { Capabilities } from './contract.js';

/** Everything but a search of the service's own. An adapter spreads this and takes away what it lacks. */
export const FULL_CAPABILITIES: Capabilities = Object.freeze({
  operators: OPERATORS,
  or: true,
  not: true,
  filterRelated: true,
  sortRelated: true,
  sortTerms: Infinity,
  search: false,
  expand: true,
  paging: 'offset',
  count: true,
  groups: true,
  create: true,
  update: true,
  delete: true,
  atomic: true,
});

export function unsupported(what: string): DataError {
  return new DataError('unsupported', `This service cannot ${what}.`);
}

function usable(
  schema: Schema,
  entity: string,
  path: string,
  flag: 'filterable' | 'sortable',
  related: boolean,
): boolean {
  const steps = resolvePath(schema, entity, path);
  const followsReference = steps.slice(0, -1).some(({ property }) => property.type === 'reference');
  return (related || !followsReference) && steps.every(({ property }) => property[flag] !== false && !property.local);
}

export function canFilter(schema: Schema, entity: string, path: string, can: Capabilities): boolean {
  return can.operators.length > 0 && usable(schema, entity, path, 'filterable', can.filterRelated);
}

export function canSort(schema: Schema, entity: string, path: string, can: Capabilities): boolean {
  return can.sortTerms > 0 && usable(schema, entity, path, 'sortable', can.sortRelated);
}

export function checkFilter(schema: Schema, entity: string, filter: Filter, can: Capabilities): void {
  if ('op' in filter) {
    if (!can.operators.includes(filter.op)) throw unsupported(`filter ${entity} with "${filter.op}"`);
    if (!canFilter(schema, entity, filter.path, can)) throw unsupported(`filter ${entity} by ${filter.path}`);
    if (isQuantifier(filter) && filter.filter) {
      checkFilter(schema, resolvePath(schema, entity, filter.path).at(-1)!.property.entity!, filter.filter, can);
    }
    return;
  }
  if ('or' in filter && !can.or) throw unsupported(`filter ${entity} with "or"`);
  if ('not' in filter && !can.not) throw unsupported(`filter ${entity} with "not"`);
  for (const node of 'not' in filter ? [filter.not] : 'or' in filter ? filter.or : filter.and)
    checkFilter(schema, entity, node, can);
}

/** The terms to send: all that were asked for, and as much of the key as there is room for. */
export function checkSort(
  schema: Schema,
  entity: string,
  sort: readonly ResolvedSort[],
  can: Capabilities,
): ResolvedSort[] {
  const asked = sort.filter((term) => !term.implied);
  const refused = asked.find(({ path }) => !canSort(schema, entity, path, can));
  if (refused) throw unsupported(`sort ${entity} by ${refused.path}`);
  if (asked.length > can.sortTerms) throw unsupported(`sort ${entity} by more than ${can.sortTerms} at once`);
  return sort.slice(0, can.sortTerms);
}
