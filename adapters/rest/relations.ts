import { inferRelations } from '../../src/schema/infer-relations.js';
import { foldName, singular } from '../../src/schema/labels.js';
import { isRelation, isScalar, own, ownProperties } from '../../src/schema/paths.js';
import type { EntityOverlay, Property, SchemaOverlay } from '../../src/schema/types.js';
import type { Preset } from './preset.js';
import type { Resource } from './resource.js';

type Entry = readonly [name: string, property: Property];

const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

export function setProperty(resource: Resource, name: string, property: Property | undefined): void {
  const entries = Object.entries({ ...resource.entity.properties, [name]: property });
  const properties = Object.fromEntries(entries.filter((entry): entry is [string, Property] => entry[1] !== undefined));
  resource.entity = { ...resource.entity, properties };
}

function relationsOf({ entity }: Resource, type: 'reference' | 'collection', target?: string): Entry[] {
  return Object.entries(entity.properties).filter(
    ([, property]) => property.type === type && (target === undefined || property.entity === target),
  );
}

function addUnder(resource: Resource, names: readonly string[], property: Property): void {
  const name = names.find((each) => each && !own(resource.entity.properties, each));
  if (name) setProperty(resource, name, property);
}

/** Adds the reference that a foreign key stands for: `customerId` gives `customer`, and `shipVia` gives `shipper`. */
export function addReference(resource: Resource, foreignKey: string, target: Resource): void {
  const taken = relationsOf(resource, 'reference').some(([, property]) => property.foreignKey?.includes(foreignKey));
  if (taken || target.entity.key.length !== 1 || !isScalar(resource.entity.properties[foreignKey]!)) return;
  const kind = singular(target.name);
  const names = [
    foreignKey.replace(/[_-]id$|I[dD]$/, ''),
    target === resource ? '' : kind,
    foreignKey + capitalized(kind),
  ];
  addUnder(resource, names, { type: 'reference', entity: target.name, foreignKey: [foreignKey] });
}

/** Adds a JSON:API relationship. One to a single record gets a foreign key, which stands for its linkage. */
export function addRelationship(resource: Resource, name: string, target: Resource | undefined, many: boolean): void {
  const required = own(resource.entity.properties, name)?.required;
  if (!target) return setProperty(resource, name, undefined);
  if (many) return setProperty(resource, name, { type: 'collection', entity: target.name, filterable: false });
  let foreignKey = `${name}Id`;
  while (own(resource.entity.properties, foreignKey)) foreignKey += '_';
  const type = target.entity.properties.id?.type ?? 'string';
  setProperty(resource, foreignKey, { type, searchable: false, ...(required && { required }) });
  setProperty(resource, name, { type: 'reference', entity: target.name, foreignKey: [foreignKey] });
}

/** Gives a JSON:API to-many relationship the foreign key of its inverse, where only one can be that. */
function pairRelationships(resources: readonly Resource[]): void {
  for (const resource of resources) {
    for (const target of resources) {
      const [many, back] = [
        relationsOf(resource, 'collection', target.name),
        relationsOf(target, 'reference', resource.name),
      ];
      if (many.length !== 1 || back.length !== 1) continue;
      if (target !== resource && relationsOf(target, 'collection', resource.name).length) continue;
      setProperty(resource, many[0]![0], {
        type: 'collection',
        entity: target.name,
        foreignKey: back[0]![1].foreignKey,
      });
    }
  }
}

/** The collection on the other side of a reference: through a link table, owned, or plain. */
function addInverse(child: Resource, [name, reference]: Entry, parent: Resource, preset: Preset): void {
  const foreignKey = reference.foreignKey!;
  const { key } = child.entity;
  const siblings = relationsOf(child, 'reference').filter(([other]) => other !== name);
  const inKey = key.includes(foreignKey[0]!);
  const far = siblings.find(([, other]) => key.includes(other.foreignKey![0]!))?.[1];
  if (inKey && far && key.length === 2 && ownProperties(child.entity).length === 2) {
    const through = { entity: child.name, foreignKey, targetKey: far.foreignKey! };
    return addUnder(parent, [far.entity!], { type: 'collection', entity: far.entity, through });
  }
  const declared = relationsOf(parent, 'collection', child.name);
  if (declared.some(([, collection]) => collection.foreignKey?.[0] === foreignKey[0])) return;
  const owned = inKey && key.length > 1 && (!far || foldName(child.name).startsWith(foldName(singular(parent.name))));
  const onDelete = preset.onDelete?.(foreignKey[0]!, parent.name);
  const ambiguous = siblings.some(([, other]) => other.entity === parent.name);
  addUnder(parent, [ambiguous ? '' : child.name, `${child.name}By${capitalized(name)}`], {
    type: 'collection',
    entity: child.name,
    foreignKey,
    ...(owned && { owned }),
    ...(onDelete && { onDelete }),
  });
}

function declaresReference(entity: EntityOverlay | undefined, name: string): boolean {
  return Object.values(entity?.properties ?? {}).some(
    ({ type, foreignKey }) => type === 'reference' && foreignKey?.includes(name),
  );
}

/** Drops relations that lead outside, adds those that names suggest, and gives each reference its collection. */
export function completeRelations(
  resources: readonly Resource[],
  preset: Preset,
  given: SchemaOverlay | undefined,
): void {
  const byName = new Map(resources.map((resource) => [resource.name, resource]));
  for (const resource of resources) {
    for (const [name, property] of Object.entries(resource.entity.properties)) {
      if (!isRelation(property) || byName.has(property.entity!)) continue;
      // The key of an embedded reference is derived from it, and goes with it.
      if (resource.embedded.delete(name) && property.foreignKey)
        setProperty(resource, property.foreignKey[0]!, undefined);
      setProperty(resource, name, undefined);
    }
  }
  // A service that names its relationships has no others.
  if (preset.includes) return pairRelationships(resources);

  const guessed = inferRelations(Object.fromEntries(resources.map(({ name, entity }) => [name, entity])), given);
  for (const resource of resources) {
    for (const [name, { type, entity, foreignKey }] of Object.entries(guessed[resource.name]!.properties)) {
      if (type === 'reference' && !own(resource.entity.properties, name))
        addReference(resource, foreignKey![0]!, byName.get(entity!)!);
    }
  }
  for (const target of resources) {
    // A key that is named after its entity, as `MakerCode` is after `Makers`, means the same wherever it stands.
    const [name = ''] = target.entity.key;
    if (!foldName(name).startsWith(foldName(singular(target.name)))) continue;
    const holders = resources.filter((each) => each !== target && own(each.entity.properties, name));
    for (const holder of holders.filter((each) => !declaresReference(own(given, each.name), name)))
      addReference(holder, name, target);
  }
  for (const child of resources) {
    for (const entry of relationsOf(child, 'reference')) {
      const foreignKey = entry[1].foreignKey![0]!;
      const property = child.entity.properties[foreignKey]!;
      // A key that is also a foreign key is the parent's, not a generated one.
      if (child.entity.key.includes(foreignKey) && property.generated)
        setProperty(child, foreignKey, { ...property, generated: false, required: true });
      addInverse(child, entry, byName.get(entry[1].entity!)!, preset);
    }
  }
}
