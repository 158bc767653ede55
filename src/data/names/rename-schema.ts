import type { Entity, Property, Schema, Title } from '../../schema/types.js';
import type { Renaming, Renamings } from './match-names.js';
import { follow, renameRow, renameTerms, renameValue } from './rename.js';

/** A schema with every name in it changed by `entities`. `back` is the other direction, for title functions. */
export function renameSchema(schema: Schema, entities: Renamings, back: Renamings): Schema {
  const paths = (entity: string, all: readonly string[]): string[] =>
    all.map((path) => follow(follow(entities, entity).members, path).name);

  function renameTitle(entity: string, title: Title): Title {
    if (typeof title !== 'function')
      return typeof title === 'string' ? paths(entity, [title])[0]! : paths(entity, title);
    return (row) => title(renameRow(follow(back, follow(entities, entity).name).members, row));
  }

  function renameProperty(owner: string, property: Property, renaming: Renaming): Property {
    const { type, entity, foreignKey, inverse, through, display, properties, items, options } = property;
    return {
      ...property,
      ...(entity && { entity: follow(entities, entity).name }),
      ...(foreignKey && { foreignKey: paths(type === 'reference' && !inverse ? owner : entity!, foreignKey) }),
      ...(through && {
        through: {
          entity: follow(entities, through.entity).name,
          foreignKey: paths(through.entity, through.foreignKey),
          targetKey: paths(through.entity, through.targetKey),
        },
      }),
      ...(display && { display: renameTitle(entity!, display) }),
      ...(properties && { properties: renameProperties(owner, properties, renaming.members) }),
      ...(items && { items: renameProperty(owner, items, renaming) }),
      ...(options && {
        options: options.map((option) => ({ ...option, value: renameValue(renaming, option.value) as string })),
      }),
      ...('default' in property && { default: renameValue(renaming, property.default) }),
    };
  }

  function renameProperties(owner: string, all: Entity['properties'], members: Renamings): Entity['properties'] {
    return Object.fromEntries(
      Object.entries(all).map(([name, property]) => {
        const renaming = follow(members, name);
        return [renaming.name, renameProperty(owner, property, renaming)];
      }),
    );
  }

  function renameEntity(name: string, entity: Entity): Entity {
    const { members } = follow(entities, name);
    const { key, properties, groups, title, version, sort, columns } = entity;
    return {
      ...entity,
      key: paths(name, key),
      properties: renameProperties(name, properties, members),
      ...(groups && {
        groups: Object.fromEntries(Object.entries(groups).map(([group, all]) => [group, paths(name, all)])),
      }),
      ...(title && { title: renameTitle(name, title) }),
      ...(version && { version: follow(members, version).name }),
      ...(sort && { sort: renameTerms(members, sort) }),
      ...(columns && { columns: paths(name, columns) }),
    };
  }

  return Object.fromEntries(
    Object.entries(schema).map(([name, entity]) => [follow(entities, name).name, renameEntity(name, entity)]),
  );
}
