import { computed, signal } from '@preact/signals-core';
import { joinsOf } from '../../../schema/relations.js';
import type { Property } from '../../../schema/types.js';
import type { Node } from './node.js';
import { Slot } from './slot.js';

/** A record's place in a collection. It stays listed when removed, so that undo puts it back where it was. */
export class Member {
  readonly of: Members;
  readonly node: Node;
  readonly present: Slot<boolean>;

  constructor(of: Members, node: Node, stored: boolean) {
    this.of = of;
    this.node = node;
    this.present = new Slot(stored);
  }

  get changed(): boolean {
    return this.present.value !== this.present.stored.value;
  }

  get leaving(): boolean {
    return this.changed && !this.present.value;
  }
}

/** Whether the targets point at the record: a collection, or a one-to-one reference with its foreign key over there. */
export function hasMembers(property: Property): boolean {
  return property.type === 'collection' || (property.type === 'reference' && Boolean(property.inverse));
}

/** The targets of a collection, or the one target of an inverse reference. */
export class Members {
  readonly owner: Node;
  readonly name: string;
  readonly property: Property;
  readonly all = signal<readonly Member[]>([]);
  readonly loaded = signal(false);
  readonly nodes = computed(() => this.all.value.filter(({ present }) => present.value).map(({ node }) => node));
  /** For a paged collection: how far it has been read, and how many stored records are not listed here. */
  readonly page = signal<{ offset: number; more: boolean; unlisted?: number }>({ offset: 0, more: false, unlisted: 0 });

  constructor(owner: Node, name: string) {
    this.owner = owner;
    this.name = name;
    this.property = owner.definition.properties[name]!;
    this.loaded.value = owner.bornNew;
  }

  /** The targets' properties that hold the owner's key; none with a link table. */
  get foreignKey(): readonly string[] {
    return this.property.through ? [] : (this.property.foreignKey ?? []);
  }

  /** Removing a target deletes it. */
  get owned(): boolean {
    return Boolean(this.property.owned) && !this.property.through;
  }

  /** Without a foreign key or a link table there is no filter to page by. */
  get paged(): boolean {
    const { schema, entity } = this.owner;
    return Boolean(this.property.paged) && joinsOf(schema, entity, this.property).length > 0;
  }

  memberFor(node: Node): Member | undefined {
    const id = node.entity === this.property.entity ? node.id : undefined;
    return (
      this.all.value.find((member) => member.node === node) ??
      this.all.value.find((member) => id !== undefined && member.node.id === id)
    );
  }

  append(nodes: readonly Node[], stored: boolean): Member[] {
    const added = nodes.map((node) => new Member(this, node, stored));
    if (!this.property.through) for (const member of added) member.node.membership.value = member;
    if (added.length) this.all.value = [...this.all.value, ...added];
    return added;
  }
}
