import { isRow, own } from '../../schema/paths.js';
import { referenceUsing } from '../../schema/relations.js';
import type { Key, Row, Schema } from '../../schema/types.js';

/** What a route names: an entity's list, one record, or with `values` a new record. */
export interface Place {
  readonly entity: string;
  readonly key?: Key;
  readonly values?: Readonly<Row>;
}

// Encoding leaves no `+`, `,` or `=` in a name or a value, so these cannot be mistaken for a key.
const NEW = '+new';

/** Browsers drop a path segment that is empty or only dots, so such text gets a mark. */
function encode(value: unknown): string {
  return encodeURIComponent(String(value)).replace(/^\.*$/, '=$&');
}

function decode(text: string): string {
  return decodeURIComponent(text.replace(/^=/, ''));
}

export function routeOf(schema: Schema, { entity, key, values }: Place): string {
  const list = `/${encode(entity)}`;
  if (values) {
    const pairs = Object.entries(values).map(([name, value]) => `${encode(name)}=${encode(value)}`);
    return `${list}/${[NEW, ...pairs].join(',')}`;
  }
  if (key === undefined) return list;
  const parts = isRow(key) ? schema[entity]!.key.map((name) => key[name]) : [key];
  return `${list}/${parts.map(encode).join(',')}`;
}

function read(schema: Schema, [name = '', record, ...rest]: string[]): Place | undefined {
  const entity = decode(name);
  const definition = own(schema, entity);
  if (!definition || rest.length) return undefined;
  if (record === undefined) return { entity };
  const parts = record.split(',');
  if (parts[0] === NEW) {
    const pairs = parts.slice(1).map((pair) => pair.split(/=(.*)/, 2).map(decode) as [string, string]);
    // A link may choose a new record's parent, but may not fill in its other fields.
    return { entity, values: Object.fromEntries(pairs.filter(([path]) => referenceUsing(definition, path))) };
  }
  if (parts.length !== definition.key.length) return undefined;
  const named = definition.key.map((part, index) => [part, decode(parts[index]!)] as const);
  return { entity, key: named.length === 1 ? named[0]![1] : Object.fromEntries(named) };
}

/** The place that a route names; `undefined` if it names none. */
export function placeOf(schema: Schema, route: string): Place | undefined {
  try {
    return read(schema, route.split('/').filter(Boolean));
  } catch {
    // A broken percent escape.
    return undefined;
  }
}
