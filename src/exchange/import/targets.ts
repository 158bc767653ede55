import { POSITION_KEY } from '../../schema/keys.js';
import { pathLabel, titlePaths } from '../../schema/labels.js';
import { entityOf, isScalar, propertyAt } from '../../schema/paths.js';
import type { Property, Schema } from '../../schema/types.js';
import { foldHeading } from '../fold-heading.js';

/** Something that a column can fill. */
export interface Target {
  readonly path: string;
  readonly label: string;
  readonly property: Property;
  /** Where the value goes. For `Customer.Code`, which names a customer by its code, that is `Customer`. */
  readonly writes: string;
  /** The paths that it gives a value: its own, and a reference's foreign key. */
  readonly fills: readonly string[];
}

const MAX_HEADING = 300;

/** Everything in an entity that a column can fill. */
function targetsOf(schema: Schema, entity: string): Target[] {
  const target = (path: string, property: Property, writes = path): Target => ({
    path,
    label: pathLabel(schema, entity, path),
    property,
    writes,
    fills: [writes, ...(property.foreignKey ?? [])],
  });

  function at(path: string, property: Property): Target[] {
    if (path === POSITION_KEY || property.type === 'collection' || property.type === 'binary' || property.inverse)
      return [];
    const members = Object.entries(property.properties ?? {}).flatMap(([name, member]) =>
      at(`${path}.${name}`, member),
    );
    if (property.type !== 'reference') return [target(path, property), ...members];
    const { key, properties } = entityOf(schema, property.entity!);
    const title = titlePaths(schema, property.entity!, property.display);
    const naming = Object.keys(properties).filter(
      (name) =>
        isScalar(properties[name]!) &&
        (properties[name]!.unique || [key, title].some((paths) => paths.join() === name)),
    );
    return [
      target(path, property),
      ...naming.map((name) => target(`${path}.${name}`, { ...property, display: name }, path)),
    ];
  }

  return Object.entries(entityOf(schema, entity).properties).flatMap(([name, property]) => at(name, property));
}

/** Matches headings to targets: by exact name, then exact label, then either without case, spaces and accents. */
export class Matcher {
  readonly targets: readonly Target[];
  readonly #exact = new Map<string, Target>();
  readonly #folded = new Map<string, Target>();
  readonly #schema: Schema;
  readonly #entity: string;

  /** `labels` are further headings, by path. */
  constructor(schema: Schema, entity: string, labels: Readonly<Record<string, string>> = {}) {
    this.#schema = schema;
    this.#entity = entity;
    this.targets = targetsOf(schema, entity);
    const given = new Map(Object.entries(labels));
    for (const nameOf of [
      (each: Target) => each.path,
      (each: Target) => given.get(each.path),
      (each: Target) => each.label,
    ]) {
      for (const target of this.targets) {
        const name = nameOf(target);
        if (!name) continue;
        if (!this.#exact.has(name)) this.#exact.set(name, target);
        if (foldHeading(name) && !this.#folded.has(foldHeading(name))) this.#folded.set(foldHeading(name), target);
      }
    }
  }

  match(heading: string): Target | undefined {
    if (heading.length > MAX_HEADING) return undefined;
    return this.#exact.get(heading) ?? this.#exact.get(heading.trim()) ?? this.#folded.get(foldHeading(heading));
  }

  /** The target at a path that the caller chose. */
  at(path: string): Target | undefined {
    // A path that does not exist throws, naming the nearest that does.
    propertyAt(this.#schema, this.#entity, path);
    return this.targets.find((target) => target.path === path);
  }
}
