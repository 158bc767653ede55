import type { Row, SortTerm } from '../schema/types.js';

export const OPERATORS = [
  'eq',
  'ne',
  'lt',
  'le',
  'gt',
  'ge',
  'in',
  'between',
  'contains',
  'startsWith',
  'endsWith',
  'isEmpty',
  'any',
  'all',
] as const;

export type Operator = (typeof OPERATORS)[number];

/** A test of one value. `in` takes an array, `between` two inclusive bounds, `isEmpty` nothing. */
export interface Condition<Path extends string = string> {
  readonly path: Path;
  readonly op: Exclude<Operator, 'any' | 'all'>;
  readonly value?: unknown;
}

/** A test of a collection's rows, whose paths start at those rows. `any` without a filter means "has rows". */
export interface Quantifier<Path extends string = string> {
  readonly path: Path;
  readonly op: 'any' | 'all';
  readonly filter?: Filter;
}

/** Every filter is true or false for a row, never unknown: `not` keeps exactly the rows that its operand drops. */
export type Filter<Path extends string = string> =
  | Condition<Path>
  | Quantifier<Path>
  | { readonly and: readonly Filter<Path>[] }
  | { readonly or: readonly Filter<Path>[] }
  | { readonly not: Filter<Path> };

/** Which rows are meant. */
export interface Criteria<Path extends string = string> {
  readonly filter?: Filter<Path>;
  /** Text to find in any searchable property. A whole number or a UUID also finds the record with that key. */
  readonly search?: string;
  /** The paths to search; by default the entity's own text properties. */
  readonly searchIn?: readonly Path[];
}

export interface Query<Path extends string = string> extends Criteria<Path> {
  /** By default the entity's own properties. Keys always come too. */
  readonly select?: readonly Path[];
  readonly sort?: readonly SortTerm<Path>[];
  readonly offset?: number;
  readonly limit?: number;
  /** The `next` of the page before this one, which lets the service skip the rows up to `offset` cheaply. */
  readonly cursor?: string;
  readonly count?: boolean;
}

export interface QueryResult<R = Row> {
  readonly rows: R[];
  /** The number of all matching rows, when asked for and known. */
  readonly total?: number;
  /** A cursor to the rows after these, where the service gives one. */
  readonly next?: string;
}

export interface Aggregate<Path extends string = string> {
  readonly path: Path;
  /** All of them skip nulls, and give null for no values. */
  readonly op: 'sum' | 'avg' | 'min' | 'max';
}

export interface GroupQuery<Path extends string = string> extends Criteria<Path> {
  /** The paths to group by, in their order. With none, the one group holds totals over all matching rows. */
  readonly groupBy?: readonly (Path | SortTerm<Path>)[];
  readonly aggregates?: readonly Aggregate<Path>[];
  readonly offset?: number;
  readonly limit?: number;
}

export interface Group {
  /** One value for each `groupBy` path. */
  readonly values: unknown[];
  readonly count: number;
  /** One value for each aggregate asked for. */
  readonly aggregates: unknown[];
}

/** The properties to read, as a tree. It always holds the key. */
export interface Selection {
  readonly properties: readonly string[];
  readonly relations: Readonly<Record<string, Selection>>;
}

export interface ResolvedSort {
  readonly path: string;
  readonly direction: 'asc' | 'desc';
  /** Nobody asked for this term: it is a part of the key, added to make the order total. */
  readonly implied?: boolean;
}
