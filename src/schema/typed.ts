import type { Row, SchemaOverlay, StoredFile } from './types.js';

/** Returns the schema as it is, with its literal types kept so that paths and values are checked. */
export function defineSchema<const S extends SchemaOverlay>(schema: S): S {
  return schema;
}

// `Given extends infer S` keeps TypeScript from taking `Store` as invariant in its schema, so that a typed store can
// stand where a plain one is wanted.

/** An entity without a `key` is only an overlay, so the service has more names than the schema shows. */
export type EntityName<Given> = Given extends infer S
  ? (keyof S & string) | (S[keyof S] extends { key: unknown } ? never : string & {})
  : never;

type PropertiesOf<Given, E> = Given extends infer S
  ? E extends keyof S
    ? S[E] extends { key: unknown; properties: infer P }
      ? P
      : Row
    : Row
  : never;

type MembersOf<S, P> = P extends { entity: infer E }
  ? PropertiesOf<S, E>
  : P extends { properties: infer Members }
    ? Members
    : never;

// Relations form cycles, so paths are checked for three steps and free after that.
type Paths<S, Properties, Depth extends unknown[] = []> = string extends keyof Properties
  ? string
  : Depth['length'] extends 3
    ? string
    : {
        [Name in keyof Properties & string]:
          | Name
          | ([MembersOf<S, Properties[Name]>] extends [never]
              ? never
              : `${Name}.${Paths<S, MembersOf<S, Properties[Name]>, [...Depth, Name]>}`);
      }[keyof Properties & string];

/** Every dotted path of an entity. */
export type PathOf<S, E> = Paths<S, PropertiesOf<S, E>> & string;

type Value<S, P> = P extends { type: 'reference'; entity: infer E }
  ? RowOf<S, E>
  : P extends { type: 'collection'; entity: infer E }
    ? RowOf<S, E>[]
    : P extends { type: 'list'; items: infer Item }
      ? Value<S, Item>[]
      : P extends { type: 'object'; properties: infer Members }
        ? Values<S, Members>
        : P extends { type: 'enum'; options: readonly { value: infer V }[] }
          ? V
          : P extends { type: 'boolean' }
            ? boolean
            : P extends { type: 'integer' | 'number' }
              ? number
              : P extends { type: 'binary' }
                ? StoredFile | Blob
                : P extends {
                      type:
                        'string' | 'uuid' | 'enum' | 'decimal' | 'bigint' | 'date' | 'time' | 'duration' | 'datetime';
                    }
                  ? string
                  : unknown;

type Values<S, Properties> = string extends keyof Properties
  ? Row
  : { -readonly [Name in keyof Properties]?: Value<S, Properties[Name]> | null };

/** A row of an entity. Its properties are optional because a query may select only some. */
export type RowOf<S, E> = Values<S, PropertiesOf<S, E>>;

type At<S, Properties, Path> = string extends keyof Properties
  ? unknown
  : Path extends keyof Properties
    ? Value<S, Properties[Path]>
    : Path extends `${infer Head extends keyof Properties & string}.${infer Rest}`
      ? At<S, MembersOf<S, Properties[Head]>, Rest>
      : unknown;

/** The value at a path. */
export type ValueAt<S, E, Path> = At<S, PropertiesOf<S, E>, Path> | null;
