import { foldName, humanize } from '../../src/schema/labels.js';
import type { Entity, Property, Schema } from '../../src/schema/types.js';
import type { Listing } from './listing.js';
import type { Link, Service, Table } from './model.js';
import { pickField, type Field, type Fields } from './types.js';
import { propertyFor } from './values.js';

const VERSION_NAME = /^((row|lock)?version|revision)$/;

/** A table with no root list can still be filtered and sorted as part of another. */
function anyListingOf({ tables }: Service, table: Table): Listing | undefined {
  const links = [...tables.values()].flatMap((other) => [...other.links.values()]);
  return table.list ?? links.find(({ listing }) => listing?.node === table.type)?.listing;
}

/** A column that the service can find a record by together with its key, and whose name says why. */
function versionOf({ key, lookups }: Table): string | undefined {
  return lookups
    .filter(({ args }) => args.size === key.length + 1 && key.every((part) => args.has(part)))
    .flatMap(({ args }) => [...args.keys()])
    .find((name) => !key.includes(name) && VERSION_NAME.test(foldName(name)));
}

function queryFlags({ dialect }: Service, listing: Listing | undefined, path: Field[]): Partial<Property> {
  const sortable = listing?.sort && dialect.sortTerm(listing.sort.type, path, 'asc') !== undefined;
  const filterable = listing?.filter?.type.fields.has(path[0]!.name);
  return { ...(!filterable && { filterable: false }), ...(!sortable && { sortable: false }) };
}

function writeFlags(
  table: Table,
  name: string,
  property: Property,
  create?: Fields,
  update?: Fields,
): Partial<Property> {
  const [creating, updating] = [create?.get(name), update?.get(name)];
  if (table.key.includes(name)) {
    const isForeign = [...table.links.values()].some((l) => !l.listing && !l.inverse && l.foreignKey?.includes(name));
    const countable = table.key.length === 1 && !isForeign && ['integer', 'bigint', 'uuid'].includes(property.type);
    return (create && !creating) || (countable && !creating?.required) ? { generated: true } : { required: true };
  }
  const locked = [
    ...(create && !creating ? ['create' as const] : []),
    ...(update && !updating ? ['edit' as const] : []),
  ];
  if (locked.length && !creating && !updating) return { readOnly: true };
  return { ...(creating?.required && { required: true }), ...(locked.length > 0 && { readOnly: locked }) };
}

function relationOf({ field, target, listing, foreignKey, inverse, through }: Link): Property {
  const entity = target.type.name;
  const type = listing ? 'collection' : 'reference';
  if (through) return { type, entity, through };
  if (!foreignKey) return { type, entity, readOnly: true };
  if (inverse) return { type, entity, foreignKey, inverse };
  if (listing) {
    // An order line's key holds its product too, but the line belongs to what its key starts with.
    const owned = foreignKey.every((name, index) => target.key[index] === name);
    return { type, entity, foreignKey, ...(owned && { owned }) };
  }
  // "Reports to" says more than "Employee".
  const isRole = foreignKey.length === 1 && field.name.includes('By') && !/(id|code|key|no)$/i.test(foreignKey[0]!);
  return { type, entity, foreignKey, ...(isRole && { label: humanize(foreignKey[0]!) }) };
}

function entityOf(service: Service, table: Table): Entity {
  const { dialect, types } = service;
  const listing = anyListingOf(service, table);
  const [create, update] = (['create', 'update'] as const).map((a) => dialect.mutations(table, a, types)[0]?.inputs);
  const version = versionOf(table);
  const [contains] = dialect.compare('contains', '', false);
  const properties = new Map<string, Property>();
  for (const [name, field] of table.columns) {
    const property = propertyFor(field)!;
    const operators = listing?.filter?.type.fields.get(name)?.type.fields;
    properties.set(name, {
      ...property,
      ...queryFlags(service, listing, [field]),
      ...(property.type === 'string' && !pickField(operators, contains) && { searchable: false }),
      ...(name === version ? { generated: true } : writeFlags(table, name, property, create, update)),
      ...(dialect.opaqueIds && field.type.name === 'ID' && { generated: true, hidden: true, required: false }),
    });
  }
  for (const [name, link] of table.links) {
    const columns = link.listing || link.inverse ? [] : (link.foreignKey ?? []).map((part) => properties.get(part)!);
    const path = [link.field, ...link.target.key.slice(0, 1).flatMap((part) => link.target.columns.get(part) ?? [])];
    const readOnly = columns.find((column) => column.readOnly)?.readOnly;
    properties.set(name, {
      ...relationOf(link),
      ...queryFlags(service, listing, path),
      ...(columns.length > 0 && columns.every((column) => column.required) && { required: true }),
      ...(readOnly && { readOnly }),
    });
  }
  return { key: table.key, properties: Object.fromEntries(properties), ...(version && { version }) };
}

export function schemaOf(service: Service): Schema {
  return Object.fromEntries([...service.tables].map(([name, table]) => [name, entityOf(service, table)]));
}
