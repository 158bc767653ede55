import { FULL_CAPABILITIES } from '../../src/data/capabilities.js';
import type { Capabilities } from '../../src/data/contract.js';
import { own } from '../../src/schema/paths.js';
import type { Property, PropertyType } from '../../src/schema/types.js';

/** What the protocol needs to know of a property beyond the schema. */
export interface Member {
  /** A primitive type such as `Edm.Date`, or the qualified name of another. For a list, its items' type. */
  readonly type: string;
  readonly nullable?: boolean;
  /** The derived type that declares it. */
  readonly cast?: string;
  /** The members of a complex type. */
  readonly members?: Members;
  readonly isEnum?: boolean;
  /** It stands for a media entity's own stream, the type's name, or a part of the containing record's key. */
  readonly standsFor?: 'media' | 'type' | 'parent';
}

export type Members = Readonly<Record<string, Member>>;

/** The record through which those of an entity are reached or created. */
export interface Owner {
  readonly entity: string;
  readonly navigation: string;
  /** The properties here that hold the owner's key, in its order. */
  readonly foreignKey: readonly string[];
  /** The records have no entity set, so every address leads through the owner. */
  readonly contains: boolean;
  readonly single?: boolean;
}

export interface BoundAction {
  readonly qualifiedName: string;
  readonly parameters: Members;
}

/** What the protocol needs to know of an entity beyond the schema. */
export interface EntitySet {
  readonly members: Members;
  /** The names in a key predicate. A contained entity's key in the schema starts with its owner's. */
  readonly key?: readonly string[];
  readonly owner?: Owner;
  /** Qualified names by the value of the property that stands for the type. */
  readonly types?: Readonly<Record<string, string>>;
  /** Present if writes need an ETag: the properties that it is made from, where the service names them. */
  readonly concurrency?: readonly string[];
  readonly actions?: Readonly<Record<string, BoundAction>>;
  readonly can: Capabilities;
}

export interface ServiceModel {
  readonly sets: Readonly<Record<string, EntitySet>>;
  readonly batch: 'multipart' | 'json' | false;
  /** The functions and operators that filters may use, where the service lists them. */
  readonly functions?: readonly string[];
  /** The metadata speaks of `$apply`, which ASP.NET Core's never does. */
  readonly describesApply?: boolean;
}

const UNDESCRIBED: EntitySet = { members: {}, can: FULL_CAPABILITIES };

const USUAL_TYPES: Partial<Record<PropertyType, string>> = {
  string: 'Edm.String',
  enum: 'Edm.String',
  uuid: 'Edm.Guid',
  boolean: 'Edm.Boolean',
  integer: 'Edm.Int32',
  number: 'Edm.Double',
  decimal: 'Edm.Decimal',
  bigint: 'Edm.Int64',
  date: 'Edm.Date',
  time: 'Edm.TimeOfDay',
  duration: 'Edm.Duration',
  datetime: 'Edm.DateTimeOffset',
  binary: 'Edm.Binary',
};

export function setOf(model: ServiceModel, entity: string): EntitySet {
  return own(model.sets, entity) ?? UNDESCRIBED;
}

/** A member, also for a property that only the application's schema declares. */
export function memberOf(members: Members | undefined, name: string, property?: Property): Member {
  const type = (property?.items ?? property)?.type;
  return own(members, name) ?? { type: (type && USUAL_TYPES[type]) ?? 'Edm.Untyped', nullable: true };
}

/** A member's segment in a path. */
export function segmentOf(name: string, { cast }: Member): string {
  return cast ? `${cast}/${name}` : name;
}

export function isStream(member: Member): boolean {
  return member.type === 'Edm.Stream';
}
