import { allOf } from '../../../query/filters.js';
import type { Filter } from '../../../query/types.js';
import { identity } from '../../../schema/keys.js';
import { isScalar } from '../../../schema/paths.js';
import type { Row } from '../../../schema/types.js';
import { canFilter } from '../../capabilities.js';
import { requestPaths } from '../read-rows.js';
import type { Node } from '../state/node.js';

// Services round these, so an exact comparison could miss the record.
const INEXACT = ['number', 'decimal', 'datetime', 'time', 'duration'];
const MAX_CANDIDATES = 200;

export function comparableNames(node: Node, values: Readonly<Row>): string[] {
  return Object.keys(values).filter((name) => {
    const property = node.definition.properties[name]!;
    return (
      values[name] != null && isScalar(property) && node.unit.runtime.denial('read', node.entity, name) === undefined
    );
  });
}

export function resembles(node: Node, sent: Readonly<Row>, row: Readonly<Row>): boolean {
  const fold = (value: unknown): string => String(value).trim().toLowerCase();
  return comparableNames(node, sent).every(
    (name) => INEXACT.includes(node.definition.properties[name]!.type) || fold(sent[name]) === fold(row[name]),
  );
}

export function holdsExactly(node: Node, sent: Readonly<Row>, row: Readonly<Row>): boolean {
  return comparableNames(node, sent).every((name) => node.same(name, sent[name], row[name]));
}

export function storedSiblings(node: Node): Set<string | undefined> {
  const members = node.membership.value?.of.all.value ?? [];
  return new Set(members.filter(({ present }) => present.stored.value).map((member) => member.node.id));
}

/** Stored records that hold what was sent, likeliest first; `undefined` if the service cannot be searched well enough. */
export async function lookAlikes(node: Node, sent: Readonly<Row>): Promise<Row[] | undefined> {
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
  const alike = rows.filter((row) => resembles(node, sent, row) && !listed.has(identity(row, definition.key)));
  // A row with few values resembles any fuller one, which may be another of the same list.
  const distance = (row: Row): number =>
    Object.values(row).filter((value) => value != null).length + (holdsExactly(node, sent, row) ? 0 : select.length);
  // Items were created in order, while a lone record is most likely the newest.
  return (node.parent ? alike : alike.reverse()).sort((a, b) => distance(a) - distance(b));
}
