import { isRow, own } from '../../../src/schema/paths.js';
import { referenceUsing } from '../../../src/schema/relations.js';
import type { Row } from '../../../src/schema/types.js';
import type { Scope } from '../preset.js';

const rowsIn = (value: unknown): Row[] => [value].flat().filter(isRow);
const identify = ({ type, id }: Row): string => JSON.stringify([type, id]);

function relationshipsOf({ relationships }: Row): [name: string, linkage: unknown][] {
  return Object.entries(isRow(relationships) ? relationships : {}).flatMap(([name, relationship]) =>
    isRow(relationship) && 'data' in relationship ? [[name, relationship.data]] : [],
  );
}

/** A document's primary data as flat rows, each holding its related rows and their keys. They may form cycles. */
export function flatten({ data, included }: Row, { schema, entity }: Scope): Row[] {
  const objects = [...rowsIn(included), ...rowsIn(data)];
  const toRow = ({ id, attributes }: Row): Row => ({ id, ...(isRow(attributes) && attributes) });
  const rows = new Map(objects.map((object) => [identify(object), toRow(object)]));
  const primary = new Set(rowsIn(data));
  for (const object of objects) {
    const row = rows.get(identify(object))!;
    const properties = own(schema, primary.has(object) ? entity : String(object.type))?.properties;
    for (const [name, linkage] of relationshipsOf(object)) {
      const relation = own(properties, name);
      if (!relation) continue;
      const related = rowsIn(linkage).map((identifier) => rows.get(identify(identifier)) ?? toRow(identifier));
      row[name] = relation.type === 'collection' ? related : (related[0] ?? null);
      if (relation.type === 'reference' && relation.foreignKey) row[relation.foreignKey[0]!] = related[0]?.id ?? null;
    }
  }
  return [...primary].map((object) => rows.get(identify(object))!);
}

/** The relationships that a document's primary data shows, with their targets' type where any is linked. */
export function linkagesIn(body: unknown): Map<string, { type?: string; many: boolean }> {
  const found = new Map<string, { type?: string; many: boolean }>();
  for (const [name, linkage] of rowsIn(isRow(body) ? body.data : undefined).flatMap(relationshipsOf)) {
    const type = found.get(name)?.type ?? (rowsIn(linkage)[0]?.type as string | undefined);
    found.set(name, { type, many: Array.isArray(linkage) });
  }
  return found;
}

/** The document that writes values: foreign keys become relationships, and the rest attributes. */
export function toDocument(values: Readonly<Row>, key: Readonly<Row> | undefined, { entity, definition }: Scope): Row {
  const { id = key?.id, ...fields } = values;
  const attributes: Row = {};
  const relationships: Row = {};
  for (const [name, value] of Object.entries(fields)) {
    const reference = referenceUsing(definition, name);
    const type = reference && definition.properties[reference]!.entity;
    if (reference) relationships[reference] = { data: value === null ? null : { type, id: String(value) } };
    else attributes[name] = value;
  }
  const linked = Object.keys(relationships).length > 0;
  return {
    data: { type: entity, ...(id != null && { id: String(id) }), attributes, ...(linked && { relationships }) },
  };
}
