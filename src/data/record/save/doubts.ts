import { allOf, matching } from '../../../query/filters.js';
import type { Filter } from '../../../query/types.js';
import { identity } from '../../../schema/keys.js';
import { isScalar } from '../../../schema/paths.js';
import type { Row } from '../../../schema/types.js';
import { canFilter } from '../../capabilities.js';
import type { CreateChange, DeleteChange, LinkChange, UpdateChange } from '../../contract.js';
import { readRows, requestPaths } from '../read-rows.js';
import { graphOf, isLost } from '../state/graph.js';
import type { Node } from '../state/node.js';
import type { Unit } from '../state/unit.js';
import type { Recovery, SaveOptions } from '../types.js';
import type { Doubt } from './operation.js';

/** What the service shows of a change that it never answered. */
type Finding =
  | { readonly stored: true; readonly row?: Readonly<Row> }
  | { readonly stored: false }
  | { readonly stored: undefined; readonly match?: Readonly<Row> };

// Services round these, so an exact comparison could miss the record.
const INEXACT = ['number', 'decimal', 'datetime', 'time', 'duration'];
const MAX_CANDIDATES = 200;

function comparableNames(node: Node, values: Readonly<Row>): string[] {
  return Object.keys(values).filter((name) => {
    const property = node.definition.properties[name]!;
    return (
      values[name] != null && isScalar(property) && node.unit.runtime.denial('read', node.entity, name) === undefined
    );
  });
}

function resembles(node: Node, sent: Readonly<Row>, row: Readonly<Row>): boolean {
  const fold = (value: unknown): string => String(value).trim().toLowerCase();
  return comparableNames(node, sent).every(
    (name) => INEXACT.includes(node.definition.properties[name]!.type) || fold(sent[name]) === fold(row[name]),
  );
}

function storedSiblings(node: Node): Set<string | undefined> {
  const members = node.membership.value?.of.all.value ?? [];
  return new Set(members.filter(({ present }) => present.stored.value).map((member) => member.node.id));
}

/** Stored records that hold what was sent, newest first; `undefined` if the service cannot be searched well enough. */
async function lookAlikes(node: Node, sent: Readonly<Row>): Promise<Row[] | undefined> {
  const { entity, schema, definition } = node;
  const { runtime } = node.unit;
  const can = runtime.store.capabilities(entity);
  const tests = comparableNames(node, sent).flatMap((path): Filter[] => {
    const { type } = definition.properties[path]!;
    const op = type === 'string' ? 'contains' : 'eq';
    const value = type === 'string' ? String(sent[path]).trim().slice(0, 100) : sent[path];
    const usable = !INEXACT.includes(type) && can.operators.includes(op) && canFilter(schema, entity, path, can);
    return usable ? [{ path, op, value }] : [];
  });
  const select = requestPaths(runtime, entity, node.layout.sent);
  const { rows } = await runtime.store.query(entity, { select, filter: allOf(tests), limit: MAX_CANDIDATES + 1 });
  if (rows.length > MAX_CANDIDATES) return undefined;
  const listed = storedSiblings(node);
  const isExact = (row: Row): boolean =>
    comparableNames(node, sent).every((name) => node.same(name, sent[name], row[name]));
  const alike = rows
    .filter((row) => resembles(node, sent, row) && !listed.has(identity(row, definition.key)))
    .reverse();
  return [...alike.filter(isExact), ...alike.filter((row) => !isExact(row))];
}

async function findCreated({ node, late }: Doubt, { entity, values }: CreateChange): Promise<Finding> {
  const { runtime } = node.unit;
  if (entity !== node.entity) {
    return { stored: Boolean(await runtime.store.first(entity, { filter: matching(values), select: [] })) };
  }
  const { key, properties } = node.definition;
  if (key.every((name) => values[name] != null)) {
    const [row] = await readRows(runtime, entity, [values], node.layout.sent);
    // Sending the same key again cannot make a second record.
    if (!row || storedSiblings(node).has(identity(row, key))) return { stored: false };
    const isOurs = key.some((name) => properties[name]!.type === 'uuid') || resembles(node, values, row);
    return isOurs ? { stored: true, row } : { stored: undefined, match: row };
  }
  const alike = await lookAlikes(node, values);
  const [match] = alike ?? [];
  if (!match) return { stored: alike && !late ? false : undefined };
  // Every other record of a collection that is loaded whole is known, so a stranger with these values is this one.
  const members = node.membership.value?.of;
  const isOurs =
    (members && members.foreignKey.length > 0 && (!members.paged || members.owner.bornNew)) ||
    comparableNames(node, values).some((name) => properties[name]!.unique);
  return isOurs ? { stored: true, row: match } : { stored: undefined, match };
}

/** If other values are there, the update failed or was overwritten; either way it is merged and sent again. */
async function findUpdated({ node }: Doubt, { entity, key, values, original = {} }: UpdateChange): Promise<Finding> {
  const [row] = await readRows(node.unit.runtime, entity, [key], [...Object.keys(original), ...Object.keys(values)]);
  const arrived = Object.keys(values).every((name) => row && node.same(name, values[name], row[name]));
  return { stored: arrived };
}

async function findLinked({ node }: Doubt, { action, entity, record, path, target }: LinkChange): Promise<Finding> {
  const names = Object.keys(target);
  const [row] = await readRows(node.unit.runtime, entity, [record as Row], [`${path}.${names[0]}`]);
  const related = [row?.[path] ?? []].flat() as Row[];
  return {
    stored: related.some((each) => identity(each, names) === identity(target as Row, names)) === (action === 'link'),
  };
}

/** A record with the key may be one that the same list created in the deleted one's place. */
async function findDeleted({ node }: Doubt, { entity, key }: DeleteChange, others: readonly Doubt[]): Promise<Finding> {
  const before = entity === node.entity ? node.storedRow() : {};
  const [row] = await readRows(node.unit.runtime, entity, [key], Object.keys(before));
  if (!row) return { stored: true };
  const isUnchanged = Object.keys(before).every((name) => node.same(name, before[name], row[name]));
  const isSuccessor = (other: Doubt): boolean => {
    const change = other.bound?.();
    return change?.action === 'create' && change.entity === entity && resembles(node, change.values, row);
  };
  return { stored: !isUnchanged && others.some(isSuccessor) };
}

async function investigate(doubt: Doubt, others: readonly Doubt[]): Promise<Finding> {
  const change = doubt.bound ? doubt.bound() : doubt.change;
  if (!change) return { stored: false };
  if (change.action === 'create') return findCreated(doubt, change);
  if (change.action === 'update') return findUpdated(doubt, change);
  return change.action === 'delete' ? findDeleted(doubt, change, others) : findLinked(doubt, change);
}

function held(root: Node): { doubt: Doubt; doubts: Unit['doubts'] }[] {
  const units = new Set([...graphOf(root).keys()].map(({ unit }) => unit));
  const all = [...units].flatMap(({ doubts }) => doubts.value.map((doubt) => ({ doubt, doubts })));
  return all.sort((a, b) => a.doubt.time - b.doubt.time);
}

export function doubtsOf(root: Node): Doubt[] {
  return held(root).map(({ doubt }) => doubt);
}

/**
 * Finds out what became of the changes that were never answered, and confirms those that were stored.
 * Only a save, which the user asked for, concludes that one was not; a refresh leaves that open.
 */
export async function clearDoubts(
  root: Node,
  confirm: (doubt: Doubt, row?: Readonly<Row>) => void,
  save?: Pick<SaveOptions, 'recover'>,
): Promise<void> {
  for (const { doubt, doubts } of held(root)) {
    const finding = await investigate(doubt, doubts.value);
    const answer = doubt.open ? save?.recover : undefined;
    const adopted = finding.stored === undefined && answer === 'adopt' ? finding.match : undefined;
    const isDropped = (): boolean => doubt.node.isNew.value && !graphOf(root).has(doubt.node);
    let remaining: Doubt[] = [];
    if (finding.stored || adopted) confirm(doubt, finding.stored ? finding.row : adopted);
    else if (finding.stored === undefined && answer !== 'resend' && !(save && isDropped())) {
      remaining = [{ ...doubt, open: true, match: finding.match }];
    } else if (!save) remaining = [doubt];
    doubts.value = doubts.value.flatMap((each) => (each === doubt ? remaining : [each]));
    // What comes after a change in a list depends on it.
    if (remaining[0]?.open) return;
  }
}

export function recoveryOf(root: Node): Recovery | undefined {
  const doubt = doubtsOf(root).find(({ open }) => open);
  if (doubt) return { reason: 'unconfirmed', ...(doubt.match && { match: doubt.match }) };
  const isRootGone = root.gone.value && !root.deleted.value && !root.doomed.value;
  return isRootGone || [...graphOf(root).keys()].some(isLost) ? { reason: 'deleted' } : undefined;
}
