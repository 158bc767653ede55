import { entityOf } from './paths.js';
import type { Entity, Property, Schema } from './types.js';

/** Rows are related where `local` on one equals `remote` on the other, part by part. */
export interface Join {
  readonly entity: string;
  readonly local: readonly string[];
  readonly remote: readonly string[];
}

/** The joins that lead to a relation's targets: two through a link table, none if it declares no foreign key. */
export function joinsOf(schema: Schema, entity: string, relation: Property): Join[] {
  const { key } = entityOf(schema, entity);
  const target = relation.entity!;
  const targetKey = entityOf(schema, target).key;
  const { through, foreignKey } = relation;
  if (through) {
    return [
      { entity: through.entity, local: key, remote: through.foreignKey },
      { entity: target, local: through.targetKey, remote: targetKey },
    ];
  }
  if (!foreignKey?.length) return [];
  return relation.type === 'collection' || relation.inverse
    ? [{ entity: target, local: key, remote: foreignKey }]
    : [{ entity: target, local: foreignKey, remote: targetKey }];
}

/** The name of the reference that stands for a foreign key property in grids and forms. */
export function referenceUsing(entity: Entity, name: string): string | undefined {
  return Object.entries(entity.properties).find(
    ([, property]) => property.type === 'reference' && !property.inverse && property.foreignKey?.includes(name),
  )?.[0];
}

/** An entity's properties as people see them: each reference takes the place of its foreign key. */
export function presentedProperties(entity: Entity): string[] {
  return [...new Set(Object.keys(entity.properties).map((name) => referenceUsing(entity, name) ?? name))];
}
