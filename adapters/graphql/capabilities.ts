import { FULL_CAPABILITIES } from '../../src/data/capabilities.js';
import type { Capabilities } from '../../src/data/contract.js';
import { OPERATORS, type Operator } from '../../src/query/types.js';
import { isRelation } from '../../src/schema/paths.js';
import type { Entity } from '../../src/schema/types.js';
import { takesOperators } from './filter.js';
import type { Action, Service, Table } from './model.js';

export const NO_CAPABILITIES: Capabilities = {
  ...FULL_CAPABILITIES,
  operators: [],
  or: false,
  not: false,
  filterRelated: false,
  sortRelated: false,
  sortTerms: 0,
  expand: false,
  count: false,
  groups: false,
  create: false,
  update: false,
  delete: false,
  atomic: false,
};

export function capabilitiesOf({ dialect, types }: Service, table: Table, { properties }: Entity): Capabilities {
  const { list, links } = table;
  const filter = list?.filter;
  const full = Boolean(filter && takesOperators(filter));
  const related = (kind: 'reference' | 'collection', flag: 'filterable' | 'sortable'): boolean =>
    [...links.keys()].some((name) => properties[name]?.type === kind && properties[name][flag] !== false);
  const quantifiers = related('collection', 'filterable');
  const operators: Operator[] = OPERATORS.filter((op) => quantifiers || (op !== 'any' && op !== 'all'));
  const can = (action: Action): boolean => dialect.mutations(table, action, types).length > 0;
  return {
    ...NO_CAPABILITIES,
    operators: full ? operators : filter ? ['eq'] : [],
    or: full,
    not: full,
    filterRelated: related('reference', 'filterable'),
    sortRelated: related('reference', 'sortable'),
    sortTerms: list?.sort ? (list.sort.list ? Infinity : 1) : 0,
    // A relation that only the application's schema declares has to be joined by the store.
    expand: Object.entries(properties).every(([name, p]) => !isRelation(p) || p.local || links.has(name)),
    paging: list?.after && !list.offset ? 'cursor' : 'offset',
    count: Boolean(list && (list.hasTotal || !list.limit || dialect.aggregateField?.(table, types))),
    groups: dialect.canGroup?.(table, types) ?? false,
    create: can('create'),
    update: can('update'),
    delete: can('delete'),
  };
}
