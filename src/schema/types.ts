/** What a property holds. The manual's schema page gives the form of each value in a row. */
export type PropertyType =
  | 'string'
  | 'uuid'
  | 'enum'
  | 'boolean'
  | 'integer'
  | 'number'
  | 'decimal'
  | 'bigint'
  | 'date'
  | 'time'
  | 'duration'
  | 'datetime'
  | 'binary'
  | 'json'
  | 'object'
  | 'list'
  | 'reference'
  | 'collection';

export type FormMode = 'create' | 'view' | 'edit' | 'delete';

export type Row = Record<string, unknown>;

/** A record's key: the bare value when it has one part, else the parts by name. */
export type Key = string | number | bigint | Readonly<Row>;

export interface Option {
  readonly value: string;
  readonly label?: string;
}

/** A stored file. A file that is chosen but not yet saved is a `Blob`. */
export interface StoredFile {
  readonly name?: string;
  readonly type?: string;
  readonly size?: number;
  readonly url?: string;
  /** The content as base64, where the service sends it inline. */
  readonly data?: string;
}

/** What names a record: a path, paths joined by a space, or a function of its own properties. */
export type Title = string | readonly string[] | ((row: Row) => string);

/** The link table of a many-to-many relation. */
export interface LinkTable {
  readonly entity: string;
  /** The link table's properties that hold this entity's key. */
  readonly foreignKey: readonly string[];
  /** The link table's properties that hold the target's key. */
  readonly targetKey: readonly string[];
}

/** What a value must satisfy. */
export interface Constraints {
  readonly required?: boolean;
  readonly unique?: boolean;
  readonly min?: number | string;
  readonly max?: number | string;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** A regular expression that the whole text must match. */
  readonly pattern?: string;
  /** Digits in all. */
  readonly precision?: number;
  /** Digits after the decimal mark. */
  readonly scale?: number;
  /** File types, as for `<input accept>`. */
  readonly accept?: string;
  /** Bytes per file. */
  readonly maxSize?: number;
}

/** How a property is shown. */
export interface Presentation {
  /** Refines the type for renderers and rules: `email`, `currency`, or an application's own. */
  readonly dataType?: string;
  readonly label?: string;
  readonly placeholder?: string;
  readonly tooltip?: string;
  /** Everywhere, or in the named forms. */
  readonly hidden?: boolean | readonly FormMode[];
  /** Everywhere, or in the named forms. */
  readonly readOnly?: boolean | readonly FormMode[];
  readonly tabIndex?: number;
  readonly autocomplete?: string;
  /** The field's width in a form, as a CSS length. */
  readonly width?: string;
  readonly labelWidth?: string;
  /** An ISO 4217 code, for the `currency` data type. */
  readonly currency?: string;
  readonly onLabel?: string;
  readonly offLabel?: string;
}

/** How a `reference` or `collection` reaches its target. */
export interface Relation {
  readonly entity?: string;
  /** For a reference, the properties here that hold the target's key; for a collection, the target's that hold ours. */
  readonly foreignKey?: readonly string[];
  /** Marks a one-to-one reference whose `foreignKey` is on the target. */
  readonly inverse?: boolean;
  readonly through?: LinkTable;
  /** The targets are part of this record: loaded, saved and deleted with it. */
  readonly owned?: boolean;
  /** What deleting this record does to the targets. Owned ones cascade; otherwise the service decides. */
  readonly onDelete?: 'cascade' | 'restrict' | 'set-null';
  /** The collection is read a page at a time. */
  readonly paged?: boolean;
  /** Overrides the target's `title`. */
  readonly display?: Title;
}

export interface Property extends Constraints, Presentation, Relation {
  readonly type: PropertyType;
  /** The service assigns the value. */
  readonly generated?: boolean;
  /** The service does not know this property, so it is never requested or sent. */
  readonly local?: boolean;
  readonly default?: unknown;
  readonly options?: readonly Option[];
  /** For a `datetime`: values are wall-clock times, so typed ones get no offset. */
  readonly wallClock?: boolean;
  /** The members of an `object`. */
  readonly properties?: Readonly<Record<string, Property>>;
  /** The element of a `list`. */
  readonly items?: Property;
  readonly sortable?: boolean;
  readonly filterable?: boolean;
  readonly searchable?: boolean;
}

export interface SortTerm<Path extends string = string> {
  readonly path: Path;
  readonly direction?: 'asc' | 'desc';
}

/** An operation that the service offers on one record. */
export interface Action {
  readonly label?: string;
  readonly parameters?: Readonly<Record<string, Property>>;
}

export interface Entity {
  readonly key: readonly string[];
  readonly properties: Readonly<Record<string, Property>>;
  /** Paths by group name, for forms. */
  readonly groups?: Readonly<Record<string, readonly string[]>>;
  readonly label?: string;
  readonly title?: Title;
  /** The property that changes with every write, for detecting conflicts. */
  readonly version?: string;
  /** The order when a query gives none. */
  readonly sort?: readonly SortTerm[];
  /** The paths a grid shows when it declares no columns. */
  readonly columns?: readonly string[];
  readonly actions?: Readonly<Record<string, Action>>;
}

export type Schema = Readonly<Record<string, Entity>>;

export type EntityOverlay = Partial<Omit<Entity, 'properties'>> & {
  readonly properties?: Readonly<Record<string, Partial<Property>>>;
};

/** A schema, or parts of one to lay over the schema that an adapter discovers. */
export type SchemaOverlay = Readonly<Record<string, EntityOverlay>>;
