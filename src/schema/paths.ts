import { DataError } from './data-error.js';
import { suggest } from './suggest.js';
import type { Entity, Property, Row, Schema } from './types.js';

export interface PathStep {
  readonly name: string;
  readonly property: Property;
  /** The entity that declares the property, or the object that holds it. */
  readonly entity: string;
}

/** Reads an own member only, so that names such as `constructor` are ordinary names. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export function isRow(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isRelation(property: Property): boolean {
  return property.type === 'reference' || property.type === 'collection';
}

/** Whether a property holds one value that can be compared. */
export function isScalar(property: Property): boolean {
  return !['binary', 'json', 'object', 'list'].includes(property.type) && !isRelation(property);
}

export function isNumeric(property: Property): boolean {
  return ['integer', 'number', 'decimal', 'bigint'].includes(property.type);
}

export function entityOf(schema: Schema, name: string): Entity {
  const entity = own(schema, name);
  if (entity) return entity;
  throw new DataError('not-found', `There is no entity "${name}". ${suggest(name, Object.keys(schema))}`);
}

/** The names of the properties that the service stores on the record itself. */
export function ownProperties(entity: Entity): string[] {
  return Object.entries(entity.properties)
    .filter(([, property]) => !isRelation(property) && !property.local)
    .map(([name]) => name);
}

/** The properties along a dotted path. An unknown name throws, with the nearest valid one. */
export function resolvePath(schema: Schema, entity: string, path: string): PathStep[] {
  const steps: PathStep[] = [];
  let properties = entityOf(schema, entity).properties;
  let owner = entity;
  for (let rest = String(path); ;) {
    // A name may itself hold a dot, as the headings of imported rows do.
    const name = own(properties, rest) ? rest : rest.split('.', 1)[0]!;
    const property = own(properties, name);
    if (!property) {
      const holder = steps.length ? `${entity}.${steps.map((step) => step.name).join('.')}` : entity;
      const text = `${holder} has no property "${name}". ${suggest(name, Object.keys(properties))}`;
      throw new DataError('validation', text, { issues: [{ path, text }] });
    }
    steps.push({ name, property, entity: owner });
    if (name === rest) return steps;
    rest = rest.slice(name.length + 1);
    if (isRelation(property)) owner = property.entity!;
    properties = isRelation(property) ? entityOf(schema, owner).properties : (property.properties ?? {});
  }
}

export function propertyAt(schema: Schema, entity: string, path: string): Property {
  return resolvePath(schema, entity, path).at(-1)!.property;
}

/** The value at a dotted path of a row; `null` where anything along it is missing. */
export function readPath(row: unknown, path: string): unknown {
  if (!isRow(row)) return null;
  const dot = path.indexOf('.');
  if (dot < 0 || Object.hasOwn(row, path)) return own(row, path) ?? null;
  return readPath(own(row, path.slice(0, dot)), path.slice(dot + 1));
}
