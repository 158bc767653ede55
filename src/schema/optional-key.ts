import { own } from './paths.js';
import type { Entity } from './types.js';

/** For a service that does not say who makes its single key: it may well assign one, so the user need not. */
export function withOptionalKey(entity: Entity): Entity {
  const [name = '', ...others] = entity.key;
  const property = own(entity.properties, name);
  if (!property || others.length || property.generated || property.required) return entity;
  return { ...entity, properties: { ...entity.properties, [name]: { ...property, required: false } } };
}
