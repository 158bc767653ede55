import { decodeValue } from '../schema/coerce.js';
import { DataError } from '../schema/data-error.js';
import { entityOf, isRelation, isRow, own, ownProperties, resolvePath } from '../schema/paths.js';
import { joinsOf } from '../schema/relations.js';
import type { Row, Schema } from '../schema/types.js';
import type { Selection } from './types.js';

/** Turns dotted paths into a tree. A relation named alone stands for its target's own properties. */
export function resolveSelection(schema: Schema, entity: string, paths?: readonly string[]): Selection {
  const definition = entityOf(schema, entity);
  if (typeof paths === 'string') throw new DataError('validation', 'A selection is an array of paths.');
  const properties = new Set([...definition.key, ...(definition.version ? [definition.version] : [])]);
  const below = new Map<string, string[]>();
  for (const path of paths ?? ownProperties(definition)) {
    const { name, property } = resolvePath(schema, entity, path)[0]!;
    if (property.local) continue;
    if (!isRelation(property)) {
      properties.add(name);
      continue;
    }
    const inner = path !== name ? [path.slice(name.length + 1)] : ownProperties(entityOf(schema, property.entity!));
    below.set(name, [...(below.get(name) ?? []), ...inner]);
  }
  const relations = [...below].map(([name, inner]) => [
    name,
    resolveSelection(schema, definition.properties[name]!.entity!, inner),
  ]);
  return { properties: [...properties], relations: Object.fromEntries(relations) as Selection['relations'] };
}

/** A selection's own properties, with those that its relations are joined by. */
export function withJoinProperties(schema: Schema, entity: string, selection: Selection): string[] {
  const { properties } = entityOf(schema, entity);
  const joined = Object.keys(selection.relations).flatMap(
    (name) => joinsOf(schema, entity, properties[name]!)[0]?.local ?? [],
  );
  return [...new Set([...selection.properties, ...joined])];
}

const VERSION = Symbol.for('gridwright.version');

/** Remembers a version token, such as an ETag, on a row without making it one of its properties. */
export function setVersion(row: Row, version: string | null | undefined): Row {
  return version == null ? row : Object.defineProperty(row, VERSION, { value: version, configurable: true });
}

/** The version token that the row was read with. */
export function versionOf(row: Row): string | undefined {
  return (row as { [VERSION]?: string })[VERSION];
}

/** A fresh row that holds just the selection, each value in its property's form. */
export function project(schema: Schema, entity: string, raw: Row, selection: Selection): Row {
  const { properties } = schema[entity]!;
  const row: Row = {};
  for (const name of selection.properties) {
    // Inherited values count, since the caller's rows may be class instances; `Object`'s own methods do not.
    row[name] = decodeValue(properties[name]!, name in Object.prototype ? own(raw, name) : raw[name]);
  }
  for (const [name, inner] of Object.entries(selection.relations)) {
    const { type, entity: target } = properties[name]!;
    const related = own(raw, name);
    if (type === 'reference') row[name] = isRow(related) ? project(schema, target!, related, inner) : null;
    else
      row[name] = Array.isArray(related)
        ? related.filter(isRow).map((item) => project(schema, target!, item, inner))
        : [];
  }
  return setVersion(row, versionOf(raw));
}
