import { isQuantifier } from '../../query/filters.js';
import { setVersion, versionOf } from '../../query/selection.js';
import type { Filter, Selection } from '../../query/types.js';
import { DataError } from '../../schema/data-error.js';
import { isRow, own } from '../../schema/paths.js';
import type { Row } from '../../schema/types.js';
import type { Change, Pending, RecordAddress } from '../contract.js';
import type { Renaming, Renamings } from './match-names.js';

/** Follows a dotted path. Steps that only one side knows keep their names. */
export function follow(members: Renamings, path: string): Renaming {
  const known = members.get(path);
  const dot = path.indexOf('.');
  if (known || dot < 0) return known ?? { name: path, members: new Map() };
  const first = follow(members, path.slice(0, dot));
  const rest = follow(first.members, path.slice(dot + 1));
  return { ...rest, name: `${first.name}.${rest.name}` };
}

export function renameTerms<T extends { path: string }>(members: Renamings, terms: readonly T[]): T[] {
  return terms.map((term) => ({ ...term, path: follow(members, term.path).name }));
}

export function renameValue(renaming: Renaming, value: unknown, select?: Selection): unknown {
  if (!renaming.members.size && !renaming.values) return value;
  if (Array.isArray(value)) return value.map((item) => renameValue(renaming, item, select));
  return isRow(value) ? renameRow(renaming.members, value, select) : (renaming.values?.get(value)?.name ?? value);
}

/** Takes along only the relations in `select`, since rows in memory may refer to each other in circles. */
export function renameRow(members: Renamings, row: Readonly<Row>, select?: Selection): Row {
  const entries = Object.entries(row).filter(([name]) => !members.has(name));
  for (const [name, renaming] of members) {
    const value = name in Object.prototype ? own(row, name) : row[name];
    const inner = own(select?.relations, name);
    if (value === undefined || (renaming.isRelation && !inner)) continue;
    entries.push([renaming.name, renameValue(renaming, value, inner)]);
  }
  return setVersion(Object.fromEntries(entries), versionOf(row));
}

export function renameSelection(members: Renamings, { properties, relations }: Selection): Selection {
  const below = Object.entries(relations).map(([name, inner]): [string, Selection] => {
    const relation = follow(members, name);
    return [relation.name, renameSelection(relation.members, inner)];
  });
  return { properties: properties.map((name) => follow(members, name).name), relations: Object.fromEntries(below) };
}

export function renameFilter(members: Renamings, filter: Filter): Filter {
  const rename = (node: Filter): Filter => renameFilter(members, node);
  if ('and' in filter) return { and: filter.and.map(rename) };
  if ('or' in filter) return { or: filter.or.map(rename) };
  if ('not' in filter) return { not: rename(filter.not) };
  const end = follow(members, filter.path);
  const path = end.name;
  if (isQuantifier(filter))
    return { ...filter, path, ...(filter.filter && { filter: renameFilter(end.members, filter.filter) }) };
  return { ...filter, path, ...('value' in filter && { value: renameValue(end, filter.value) }) };
}

export function renameChanges(entities: Renamings, changes: readonly Change[]): Change[] {
  const address = ({ members }: Renaming, record: RecordAddress): RecordAddress =>
    typeof record === 'number' ? record : renameRow(members, record);
  const reach = (from: { entity: string; record: RecordAddress; path: string }): typeof from => {
    const owner = follow(entities, from.entity);
    return { entity: owner.name, record: address(owner, from.record), path: follow(owner.members, from.path).name };
  };
  const source = ({ change, property }: Pending): Pending => ({
    change,
    property: follow(follow(entities, changes[change]!.entity).members, property).name,
  });

  return changes.map((change) => {
    const { name: entity, members } = follow(entities, change.entity);
    if ('target' in change)
      return { ...change, ...reach(change), target: address(follow(members, change.path), change.target) };
    const renamed: Row = { ...change, entity };
    for (const part of ['key', 'values', 'original']) {
      const row = renamed[part];
      if (isRow(row)) renamed[part] = renameRow(members, row);
    }
    if ('parent' in change && change.parent) renamed.parent = reach(change.parent);
    if ('pending' in change && change.pending) {
      const entries = Object.entries(change.pending);
      renamed.pending = Object.fromEntries(entries.map(([name, from]) => [follow(members, name).name, source(from)]));
    }
    return renamed as unknown as Change;
  });
}

export function renameError<T>(members: Renamings, error: T): T | DataError {
  if (!(error instanceof DataError) || !error.issues.length) return error;
  const issues = error.issues.map((issue) =>
    issue.path ? { ...issue, path: follow(members, issue.path).name } : issue,
  );
  return new DataError(error.kind, error.message, { status: error.status, issues, cause: error });
}
