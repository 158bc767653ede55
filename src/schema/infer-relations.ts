import { POSITION_KEY } from './keys.js';
import { sameNoun } from './labels.js';
import { own } from './paths.js';
import type { Property, Schema, SchemaOverlay } from './types.js';

/**
 * Adds a reference for each property named after another entity, as `CustomerID` is after `Customers`,
 * unless the given schema declares a relation on it.
 */
export function inferRelations(schema: Schema, given?: SchemaOverlay): Schema {
  const targets = Object.entries(schema).filter(([, { key }]) => key.length === 1 && key[0] !== POSITION_KEY);
  const entries = Object.entries(schema).map(([name, entity]) => {
    const overlay = own(given, name)?.properties ?? {};
    const declared = Object.values(overlay).flatMap((property) =>
      property.type === 'reference' ? (property.foreignKey ?? []) : [],
    );
    const references: Record<string, Property> = {};
    for (const path of Object.keys(entity.properties)) {
      const stem = path.replace(/_?id$/i, '');
      const target = targets.find(([other]) => other !== name && sameNoun(other, stem));
      if (stem === path || !target || own(entity.properties, stem) || declared.includes(path)) continue;
      references[stem] = { type: 'reference', entity: target[0], foreignKey: [path] };
    }
    return [name, { ...entity, properties: { ...entity.properties, ...references } }];
  });
  return Object.fromEntries(entries) as Schema;
}
