import type { Row } from '../../../schema/types.js';
import type { Pending } from '../../contract.js';
import { readDenial } from '../conditions.js';
import { absorb, versionIn } from '../state/absorb.js';
import { orphansOf } from '../state/graph.js';
import type { KeySource, Node } from '../state/node.js';
import { computeRule, valueAt } from '../values.js';
import { awaitsKey, withUploads } from './files.js';

/** The part of a create or an update that is about a record's own values. */
export interface RecordChange {
  readonly values: Row;
  readonly pending: Record<string, Pending>;
  /** Something had to be left for a further round: a file that needs the key, or one side of a circle of new records. */
  readonly incomplete: boolean;
  /** The values as far as they are known by now; `undefined` while a record that they point at is still new. */
  bound(): Row | undefined;
  confirm(row?: Readonly<Row>): void;
}

function isToSend(node: Node, name: string): boolean {
  const { generated } = node.definition.properties[name]!;
  const isKey = node.definition.key.includes(name);
  if (name === node.definition.version || (generated && !isKey)) return false;
  if (computeRule(node, name)) {
    const { stored } = node.slot(name);
    return readDenial(node, name) === undefined && !node.same(name, valueAt(node, name), stored.value);
  }
  if (!node.isNew.value) return node.isChanged(name);
  // A default that was cleared must be sent as empty, or the service would put it back.
  return node.isChanged(name) || (node.slot(name).initial?.value ?? null) !== null;
}

/** A record that others were pinned to has a key now, and they can find it by that. */
function releasePins(node: Node, sent: readonly (readonly [string, unknown])[]): void {
  for (const [name, draft] of sent) {
    const pin = node.pin(name);
    if (!pin.value || pin.draft.value !== draft || pin.value.isNew.value) continue;
    node.unit.adopt(pin.value);
    pin.accept(null);
  }
}

/** What to send of a record. `createdAt` gives the place in the change list of a new record that comes before it. */
export function recordChange(node: Node, createdAt: (source: Node) => number | undefined): RecordChange {
  const values: Row = {};
  const pending: Record<string, Pending> = {};
  const sources = new Map<string, KeySource>();
  let incomplete = false;
  for (const name of node.layout.sent.filter((each) => isToSend(node, each))) {
    const source = node.keySource(name);
    const value = computeRule(node, name) ? valueAt(node, name) : node.value(name);
    const change = source?.node?.isNew.value ? createdAt(source.node) : undefined;
    if ((source?.node?.isNew.value && change === undefined) || awaitsKey(node, value)) {
      incomplete = true;
      continue;
    }
    if (source) sources.set(name, source);
    if (change !== undefined && value === null) pending[name] = { change, property: source!.name };
    else values[name] = withUploads(node, value);
  }

  const drafts = [...Object.keys(values), ...Object.keys(pending)].map(
    (name) => [name, node.slot(name).draft.value] as const,
  );
  const pins = node.layout.references
    .filter((name) => node.definition.properties[name]!.foreignKey?.some((part) => sources.has(part)))
    .map((name) => [name, node.pin(name).draft.value] as const);
  const member = node.membership.value;
  const movesMember = member?.changed && member.of.foreignKey.some((name) => sources.has(name));
  const presence = member && { draft: member.present.draft.value, value: member.present.value };
  const orphans = orphansOf(node);
  const wasNew = node.isNew.value;
  const sentValue = (name: string): unknown =>
    name in pending ? sources.get(name)!.node!.value(sources.get(name)!.name) : values[name];

  return {
    values,
    pending,
    incomplete,
    bound: () =>
      [...sources.values()].some((source) => source.node?.isNew.value)
        ? undefined
        : Object.fromEntries(drafts.map(([name]) => [name, sentValue(name)])),
    confirm(row = {}) {
      for (const [name, draft] of drafts) {
        node.slot(name).confirm(draft, row[name] === undefined ? sentValue(name) : row[name]);
        node.field(name).conflict.value = undefined;
      }
      node.isNew.value = false;
      if (orphans.length) node.orphans.value = orphans;
      if (movesMember) member!.present.confirm(presence!.draft, presence!.value);
      releasePins(node, pins);
      absorb(node, row, 'answer');
      if (wasNew) node.version = versionIn(node.definition, row);
    },
  };
}
