import { unsupported } from '../../src/data/capabilities.js';
import type { AdapterContext, AdapterGroupQuery } from '../../src/data/contract.js';
import type { Condition, Group } from '../../src/query/types.js';
import type { Row } from '../../src/schema/types.js';
import type { Client } from './client.js';
import type { Listing } from './listing.js';
import type { Field, Fields, NamedType, TypeSystem } from './types.js';

/** How a relation is reached in GraphQL. */
export interface Link {
  readonly field: Field;
  readonly target: Table;
  /** Set for a collection. */
  readonly listing?: Listing;
  /** For a many-to-many relation, `field` gives the rows of the link table, and this leads on from each. */
  readonly onward?: Field;
  /** As in the schema's property. */
  readonly foreignKey?: readonly string[];
  readonly inverse?: boolean;
  readonly through?: { readonly entity: string; readonly foreignKey: string[]; readonly targetKey: string[] };
}

/** The object type behind an entity. */
export interface Table {
  readonly type: NamedType;
  readonly key: readonly string[];
  /** The key is only guessed from a name, so it may not be unique. */
  readonly guessedKey: boolean;
  readonly columns: Fields;
  /** By property name. */
  readonly links: Map<string, Link>;
  readonly list?: Listing;
  /** The root fields that give one object by the values of its columns. */
  readonly lookups: readonly Field[];
}

/** The record that a mutation is about. */
export interface Target {
  /** Its key, and its version where that is to be checked. */
  readonly match: Readonly<Row>;
  /** The same as the value of a filter argument. */
  filter(argument: Field): Row;
}

export interface Mutation {
  readonly field: Field;
  /** The inputs that take the record's values. */
  readonly inputs: Fields;
  /** The columns that it finds the record by; absent when it takes any filter. */
  readonly findsBy?: readonly string[];
  /** Inputs that are left out get cleared, so every one is sent. */
  readonly replaces?: boolean;
  /** The fields from the result down to the record; absent when the result does not hold it. */
  readonly record?: readonly string[];
  /** The result's field that counts the rows written, or says whether any was. */
  readonly affected?: string;
  args(values: Row, target: Target): Row;
}

export type Action = 'create' | 'update' | 'delete';

/** A test of one column as an operator's name and operand. A `null` value asks for nulls, or with `ne` for the rest. */
export type Comparer = (op: Condition['op'], value: unknown, negated: boolean) => readonly [string, unknown];

/** What sets one product's API apart. */
export interface Dialect {
  /** The most rows asked for at once, unless the options say otherwise. */
  readonly pageSize: number;
  /** Exact numbers are sent as JSON numbers, not as text. */
  readonly bareNumbers?: boolean;
  /** Fields of type `ID` are global object identifiers, not columns. */
  readonly opaqueIds?: boolean;
  /** Fields that are neither columns nor relations nor lists of an entity. */
  ignores?(field: Field): boolean;
  /** The names of a filter's logical members. Without `not`, every operator has a negated twin. */
  readonly logic: { readonly and: string; readonly or: string; readonly not?: string };
  readonly compare: Comparer;
  /** The member of a collection's filter that holds the test of its rows; absent when that is the filter itself. */
  readonly some?: string;
  /** One element of the sort argument; `undefined` when the service cannot sort by that path. */
  sortTerm(type: NamedType, path: readonly Field[], direction: 'asc' | 'desc'): unknown;
  mutations(table: Table, action: Action, types: TypeSystem): Mutation[];
  /** A root field of its own that counts and totals the rows of a table. */
  aggregateField?(table: Table, types: TypeSystem): Field | undefined;
  canGroup?(table: Table, types: TypeSystem): boolean;
  /** The groups, in order; `undefined` when the service cannot work out these. */
  groups?(
    service: Service,
    table: Table,
    query: AdapterGroupQuery,
    context: AdapterContext,
  ): Promise<Group[] | undefined>;
}

/** A described service. */
export interface Service {
  readonly client: Client;
  readonly dialect: Dialect;
  readonly types: TypeSystem;
  readonly tables: ReadonlyMap<string, Table>;
  readonly pageSize: number;
}

export function columnOf(table: Table, name: string): Field {
  const column = table.columns.get(name);
  if (!column) throw unsupported(`use ${table.type.name}.${name}, which its GraphQL schema does not have`);
  return column;
}

export function sameNames(some: readonly string[], others: readonly string[]): boolean {
  return some.length === others.length && some.every((name) => others.includes(name));
}
