import { savingTexts } from '../../../locale/en/saving.js';
import { matching } from '../../../query/filters.js';
import { RuleError } from '../../../rules/rule-error.js';
import { pick } from '../../../schema/keys.js';
import { pathLabel, titleOf } from '../../../schema/labels.js';
import { ask, contextOf } from '../derive.js';
import { messageOfRule } from '../edit/check-value.js';
import { wait, type Flow } from '../flow.js';
import { asNode } from '../handles.js';
import { load, storedKey } from '../load.js';
import { loadPage, rename } from '../pages.js';
import { versionIn } from '../state/absorb.js';
import { membershipsOf } from '../state/graph.js';
import type { Members } from '../state/members.js';
import type { Node } from '../state/node.js';
import type { Operation } from './operation.js';

/** Why a record may not be deleted. */
export class Objection extends Error {}

interface Deletion {
  readonly trigger: Node;
  readonly seen: Set<string>;
  readonly operations: Operation[];
}

export function titleOfNode(node: Node): string {
  return titleOf(node.schema, node.entity, node.storedRow());
}

/** Deletes the link table's rows that join an owner to one target, or to any. They may have keys of their own. */
export async function planUnlinking({ owner, property }: Members, target?: Node): Promise<Operation[]> {
  const { entity, foreignKey, targetKey } = property.through!;
  const filter = matching({
    ...rename(storedKey(owner), owner.definition.key, foreignKey),
    ...(target && rename(storedKey(target), target.definition.key, targetKey)),
  });
  const definition = owner.schema[entity]!;
  const { rows } = await owner.unit.runtime.store.query(entity, { filter, select: [] });
  return rows.map((row) => ({
    node: owner,
    change: { action: 'delete', entity, key: pick(row, definition.key), version: versionIn(definition, row) },
    confirm: () => undefined,
  }));
}

function* storedItems(members: Members, all: boolean): Flow<Node[]> {
  const { owner, name, property } = members;
  const paths = all ? [name] : [`${name}.${owner.schema[property.entity!]!.key[0]}`];
  yield* wait(load(owner, paths));
  while (all && members.page.value.more) yield loadPage(members);
  return members.all.value.filter(({ present }) => present.stored.value).map(({ node }) => node);
}

function release(members: Members, node: Node): Operation {
  const values = Object.fromEntries(members.foreignKey.map((name) => [name, null]));
  const { entity, version } = node;
  const { owner, name: path } = members;
  return {
    node,
    change: members.foreignKey.length
      ? { action: 'update', entity, key: storedKey(node), values, original: node.storedRow(), version }
      : { action: 'unlink', entity: owner.entity, record: storedKey(owner), path, target: storedKey(node) },
    confirm: () => members.memberFor(node)?.present.accept(false),
  };
}

function* clearRelation(members: Members, deletion: Deletion): Flow {
  const { owner, name, property } = members;
  const { store } = owner.unit.runtime;
  const action = property.onDelete ?? (members.owned ? 'cascade' : undefined);
  if (action === 'restrict') {
    const items = yield* storedItems(members, false);
    if (items.every((item) => deletion.seen.has(item.entity + item.id)) && !members.page.value.more) return;
    const related = pathLabel(owner.schema, owner.entity, name);
    throw new Objection(savingTexts(owner.unit.locale.value).restricted(titleOfNode(owner), related));
  }
  if (property.through) {
    if (store.capabilities(property.through.entity).delete)
      deletion.operations.push(...(yield* wait(planUnlinking(members))));
  } else if (action === 'set-null') {
    const items = (yield* storedItems(members, true)).filter((item) => !deletion.seen.has(item.entity + item.id));
    deletion.operations.push(...items.map((item) => release(members, item)));
  } else if (action === 'cascade') {
    for (const item of yield* storedItems(members, true)) yield* visit(item, deletion);
  }
}

function* applyRules(node: Node, deletion: Deletion): Flow {
  const extra = { trigger: deletion.trigger.dataSet };
  const rules = node.rules('onDeleting');
  for (const rule of [...rules.filter(({ also }) => !also), ...rules.filter(({ also }) => also)]) {
    const result = yield* ask(rule, () => rule.run!(node.dataSet, contextOf(node, extra)));
    if (!rule.also && result) {
      throw new Objection(
        (yield* messageOfRule(node, rule, extra)) ?? savingTexts(node.unit.locale.value).notDeletable,
      );
    }
    for (const record of rule.also ? [(yield* wait(result)) ?? []].flat() : []) {
      const other = asNode(yield* wait(record));
      if (!other) throw new RuleError(rule, 'must give records, such as those from store.open or store.openAll.');
      yield* visit(other, deletion);
    }
  }
}

function* visit(node: Node, deletion: Deletion): Flow {
  const { entity, unit } = node;
  if (node.isNew.value || node.gone.value || deletion.seen.has(entity + node.id)) return;
  deletion.seen.add(entity + node.id);
  yield* wait(load(node, node.layout.sent));
  const denial = unit.runtime.denial('delete', entity, undefined, () => node.storedRow(), unit.locale.value);
  if (denial !== undefined) throw new Objection(denial);
  yield* applyRules(node, deletion);
  // Restrictions come last, since they do not count records that are going anyway.
  const relations = membershipsOf(node).toSorted(
    (a, b) => Number(a.property.onDelete === 'restrict') - Number(b.property.onDelete === 'restrict'),
  );
  for (const members of relations) yield* clearRelation(members, deletion);

  const parts = node.layout.references.filter((name) => {
    const { owned, onDelete = owned && 'cascade' } = node.definition.properties[name]!;
    return onDelete === 'cascade' && !node.isBackReference(name);
  });
  yield* wait(load(node, parts));
  const wasMarked = node.doomed.value;
  const member = node.membership.value;
  const sent = member?.leaving ? member.present.draft.value : { value: false };
  // A service that offers no way to delete a record's parts removes them with it.
  if (node === deletion.trigger || unit.runtime.store.capabilities(entity).delete) {
    deletion.operations.push({
      node,
      trigger: deletion.trigger,
      change: { action: 'delete', entity, key: storedKey(node), version: node.version },
      confirm() {
        member?.present.confirm(sent, false);
        node.gone.value = true;
        // If the mark was undone while this was under way, the user wants the record after all.
        node.deleted.value = !wasMarked || node.doomed.value;
      },
    });
  }
  for (const target of parts.map((name) => node.target(name))) if (target) yield* visit(target, deletion);
}

/** What deleting a record takes, in the order of sending. Throws an `Objection` if any rule on the way says no. */
export function* planDeletion(trigger: Node, seen = new Set<string>()): Flow<Operation[]> {
  const deletion: Deletion = { trigger, seen, operations: [] };
  yield* visit(trigger, deletion);
  return deletion.operations;
}
