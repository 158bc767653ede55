import { decodeValue } from '../../src/schema/coerce.js';
import { own } from '../../src/schema/paths.js';
import type { Row } from '../../src/schema/types.js';
import { encodeValue, parseExactJson } from '../http/json.js';
import type { Item } from './item.js';
import type { Scope } from './preset.js';
import type { Service } from './service.js';

/** Values in the JSON types that the service holds them in. */
export async function encodeRow(values: Readonly<Row>, { resource, definition }: Scope): Promise<Row> {
  const entries = Object.entries(values).map(async ([name, value]) => {
    const quoted = resource.quoted.has(name);
    const encoded = await encodeValue(own(definition.properties, name), value, quoted);
    return [name, quoted && typeof encoded === 'number' ? String(encoded) : encoded];
  });
  return Object.fromEntries(await Promise.all(entries)) as Row;
}

/** The body of a PUT: the changes over the record as it was read a moment ago, not as the user first saw it. */
export async function updateBody(service: Service, changed: Row, current: Item, scope: Scope): Promise<Row> {
  const { resource, definition } = scope;
  const stored = (name: string): [string, unknown] => {
    const property = own(definition.properties, name);
    return [name, property ? decodeValue(property, current.row[name]) : current.row[name]];
  };
  if (service.preset.partialPut) {
    const demanded = resource.demanded ?? [];
    return { ...(await encodeRow(Object.fromEntries(demanded.map(stored)), scope)), ...changed };
  }
  // Members that the schema does not know go back too, exactly as they came.
  const whole = current.reply
    ? service.row(parseExactJson(current.reply.text), scope)!
    : await encodeRow(current.row, scope);
  const derived = [...resource.embedded].flatMap((name) =>
    definition.properties[name]!.type === 'reference' ? definition.properties[name]!.foreignKey! : [],
  );
  const wanted = (name: string): boolean =>
    resource.accepted ? Object.hasOwn(resource.accepted, name) : !derived.includes(name);
  return { ...Object.fromEntries(Object.entries(whole).filter(([name]) => wanted(name))), ...changed };
}
