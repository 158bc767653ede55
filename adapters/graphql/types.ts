import type { IntrospectionQuery } from 'graphql';
import { foldName } from '../../src/schema/labels.js';

export type Fields = ReadonlyMap<string, Field>;

/** A field, an input field or an argument. */
export interface Field {
  readonly name: string;
  readonly type: NamedType;
  /** The type as an operation declares it: `[OrderBy!]!`. */
  readonly declared: string;
  readonly list: boolean;
  /** Never null; as an input, it has no default either. */
  readonly required: boolean;
  readonly args: Fields;
}

export interface NamedType {
  readonly name: string;
  readonly kind: string;
  readonly description: string;
  readonly fields: Fields;
  /** The values of an enum. */
  readonly values: readonly string[];
  /** The members of a union, or the implementations of an interface. */
  readonly possible: readonly NamedType[];
}

/** A service's GraphQL schema, linked so that it can be walked without graphql-js. */
export interface TypeSystem {
  readonly query: NamedType;
  readonly mutations: readonly Field[];
  readonly types: ReadonlyMap<string, NamedType>;
}

interface RawReference {
  readonly kind: string;
  readonly name?: string | null;
  readonly ofType?: RawReference | null;
}

interface RawField {
  readonly name: string;
  readonly type: RawReference;
  readonly defaultValue?: string | null;
  readonly args?: readonly RawField[];
}

interface RawType {
  readonly name: string;
  readonly kind: string;
  readonly description?: string | null;
  readonly fields?: readonly RawField[] | null;
  readonly inputFields?: readonly RawField[] | null;
  readonly enumValues?: readonly { readonly name: string }[] | null;
  readonly possibleTypes?: readonly RawReference[] | null;
}

const UNKNOWN: NamedType = { name: '', kind: 'UNKNOWN', description: '', fields: new Map(), values: [], possible: [] };

function declare(type: RawReference | null | undefined): string {
  if (type?.kind === 'NON_NULL') return `${declare(type.ofType)}!`;
  return type?.kind === 'LIST' ? `[${declare(type.ofType)}]` : (type?.name ?? '');
}

export function linkTypes({ __schema: schema }: IntrospectionQuery): TypeSystem {
  const raw: readonly RawType[] = schema.types;
  const types = new Map(
    raw.map(({ name, kind, description, enumValues }) => {
      const values = enumValues?.map((value) => value.name) ?? [];
      return [name, { ...UNKNOWN, name, kind, description: description ?? '', values }];
    }),
  );
  const link = (fields: readonly RawField[] = []): Fields =>
    new Map(
      fields.map(({ name, type, defaultValue, args }) => {
        const declared = declare(type);
        const named = types.get(declared.replace(/\W/g, '')) ?? UNKNOWN;
        const required = declared.endsWith('!') && defaultValue == null;
        return [name, { name, type: named, declared, list: declared.startsWith('['), required, args: link(args) }];
      }),
    );
  for (const { name, fields, inputFields, possibleTypes } of raw) {
    const type = types.get(name)!;
    type.fields = link(fields ?? inputFields ?? []);
    type.possible = possibleTypes?.map((member) => types.get(member.name ?? '') ?? UNKNOWN) ?? [];
  }
  const mutations = [...(types.get(schema.mutationType?.name ?? '')?.fields.values() ?? [])];
  return { query: types.get(schema.queryType.name) ?? UNKNOWN, mutations, types };
}

export function isLeaf(type: NamedType): boolean {
  return type.kind === 'SCALAR' || type.kind === 'ENUM';
}

export function needsArguments(field: Field): boolean {
  return [...field.args.values()].some((arg) => arg.required);
}

/** The first of the named fields that exists, whether the service spells it `order_by` or `orderBy`. */
export function pickField(fields: Fields | undefined, ...names: string[]): Field | undefined {
  const all = [...(fields?.values() ?? [])];
  for (const name of names) {
    const found = fields?.get(name) ?? all.find((field) => foldName(field.name) === foldName(name));
    if (found) return found;
  }
  return undefined;
}

/** An enum's own spelling of a value. */
export function pickValue(type: NamedType, name: string): string | undefined {
  return type.values.find((value) => foldName(value) === foldName(name));
}
