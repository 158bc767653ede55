import type { Filter } from '../../query/types.js';

/** In a permission's filter, stands for a value of the current user: `id`, `email`, `claims.tenant`, `record.Region`. */
export interface UserValue {
  readonly user: string;
}

/** Allows an operation to some users, on some rows. */
export interface Grant {
  /** Any one of these will do. Without them, every signed-in user is meant. */
  readonly roles?: readonly string[];
  /** The rows that it is allowed on. A value may be a `UserValue`. */
  readonly rows?: Filter;
  /** What to tell those it does not allow: one text, or one for each language. */
  readonly message?: string | Readonly<Record<string, string>>;
}

/** Who may: everyone (`true`), no one (`false`), all who are signed in, or those that any of the grants allows. */
export type Permission = boolean | 'signed-in' | Grant | readonly Grant[];

export interface PropertyPermissions {
  readonly read?: Permission;
  /** Stands for each of the other operations that is not given. */
  readonly write?: Permission;
  readonly create?: Permission;
  readonly update?: Permission;
}

export interface EntityPermissions extends PropertyPermissions {
  readonly delete?: Permission;
  /** Further limits on single properties. */
  readonly properties?: Readonly<Record<string, PropertyPermissions>>;
}

/** What users may do, so that the page offers just that. It is the server that enforces it. */
export interface Permissions {
  /** By entity. `*` holds for each operation that an entity does not name; what neither names is allowed. */
  readonly entities?: Readonly<Record<string, EntityPermissions>>;
  /** Finds the record that stands for the signed-in user, such as an employee. */
  readonly userRecord?: { readonly entity: string; readonly filter: Filter; readonly select?: readonly string[] };
}
