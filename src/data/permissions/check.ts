import { leavesOf } from '../../query/filters.js';
import type { Filter } from '../../query/types.js';
import { DataError } from '../../schema/data-error.js';
import { entityOf, isRow, isScalar, own, resolvePath } from '../../schema/paths.js';
import { suggest } from '../../schema/suggest.js';
import type { Schema } from '../../schema/types.js';
import { grantsOf } from './grants.js';
import { bindFilter, isUserValue } from './row-filter.js';
import type { EntityPermissions, Permission, Permissions } from './types.js';

const WRITES = ['write', 'create', 'update'];
const USER_PARTS = ['id', 'name', 'email', 'roles', 'claims', 'record'];

function invalid(place: string, fault: string): never {
  throw new DataError('validation', `In the permissions, ${place} ${fault}`.trim());
}

/** A misspelt name must not quietly allow what it was meant to forbid. */
function checkNames(place: string, value: unknown, names: readonly string[]): void {
  if (!isRow(value)) invalid(place, 'must be an object.');
  const unknown = Object.keys(value).find((name) => !names.includes(name));
  if (unknown !== undefined) invalid(place, `has no "${unknown}". ${suggest(unknown, names)}`);
}

class Checker {
  readonly #schema: Schema;
  readonly #permissions: Permissions;

  constructor(schema: Schema, permissions: Permissions) {
    this.#schema = schema;
    this.#permissions = permissions;
  }

  filter(place: string, entity: string, filter: Filter, ownOnly: boolean): void {
    bindFilter(this.#schema, entity, filter, {});
    for (const leaf of leavesOf(filter)) {
      const steps = resolvePath(this.#schema, entity, leaf.path);
      const { property } = steps.at(-1)!;
      if (ownOnly && (steps.length > 1 || !isScalar(property)))
        invalid(place, `may test only the record's own values, and "${leaf.path}" is not one.`);
      if ('filter' in leaf && leaf.filter) this.filter(place, property.entity!, leaf.filter, false);
      for (const { user } of ['value' in leaf && leaf.value].flat().filter(isUserValue)) this.#userValue(place, user);
    }
  }

  entity(entity: string, rules: EntityPermissions): void {
    checkNames(entity, rules, ['read', ...WRITES, 'delete', ...(entity === '*' ? [] : ['properties'])]);
    const { properties = {}, ...operations } = rules;
    for (const [operation, permission] of Object.entries(operations))
      this.#permission(`${entity}.${operation}`, entity, permission, operation !== 'read', entity !== '*');
    if (entity === '*') return;
    const { key, version, properties: declared } = entityOf(this.#schema, entity);
    checkNames(entity, properties, Object.keys(declared));
    for (const name of Object.keys(properties)) {
      const place = `${entity}.${name}`;
      const limits = own(properties, name)!;
      checkNames(place, limits, ['read', ...WRITES]);
      if (limits.read !== undefined && (key.includes(name) || name === version))
        invalid(place, 'identifies the record or its version, so it cannot be kept from those who read the record.');
      for (const [operation, permission] of Object.entries<Permission | undefined>({ ...limits }))
        this.#permission(`${place}.${operation}`, entity, permission, true, operation !== 'read');
    }
  }

  #permission(
    place: string,
    entity: string,
    permission: Permission | undefined,
    writes: boolean,
    byRow: boolean,
  ): void {
    if (permission === undefined || permission === true) return;
    for (const grant of grantsOf(permission)) {
      if (!isRow(grant as unknown))
        invalid(place, `is true, false, "signed-in", or grants such as { roles: ['writers'] }.`);
      checkNames(place, grant, byRow ? ['roles', 'rows', 'message'] : ['roles', 'message']);
      if ('roles' in grant && !Array.isArray(grant.roles)) invalid(place, 'takes its roles as an array.');
      if (grant.rows) this.filter(place, entity, grant.rows, writes);
    }
  }

  #userValue(place: string, path: string): void {
    const [part = '', ...rest] = path.split('.');
    const { userRecord } = this.#permissions;
    if (!USER_PARTS.includes(part)) invalid(place, `names "${path}" of the user. ${suggest(part, USER_PARTS)}`);
    if (part !== 'record') return;
    if (!userRecord || place === 'userRecord')
      invalid(place, `names "${path}", which needs a userRecord found without it.`);
    resolvePath(this.#schema, userRecord.entity, rest.join('.'));
  }
}

export function checkPermissions(schema: Schema, permissions: Permissions): void {
  checkNames('the top level', permissions, ['entities', 'userRecord']);
  const { entities = {}, userRecord } = permissions;
  const checker = new Checker(schema, permissions);
  checkNames('the schema', entities, ['*', ...Object.keys(schema)]);
  for (const [entity, rules] of Object.entries(entities)) checker.entity(entity, rules);
  if (!userRecord) return;
  checkNames('userRecord', userRecord, ['entity', 'filter', 'select']);
  checker.filter('userRecord', userRecord.entity, userRecord.filter, false);
}
