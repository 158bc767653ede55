import { batch } from '@preact/signals-core';
import { matching } from '../../query/filters.js';
import type { QueryResult } from '../../query/types.js';
import type { Row } from '../../schema/types.js';
import { readRows, requestPaths } from './read-rows.js';
import { absorbMembers } from './state/absorb.js';
import type { Members } from './state/members.js';

const PAGE_SIZE = 50;

const loading = new WeakMap<Members, Promise<void>>();

/** Names one list of parts by another, as a foreign key does a key. */
export function rename(row: Readonly<Row>, from: readonly string[], to: readonly string[]): Row {
  return Object.fromEntries(to.map((name, index) => [name, row[from[index]!]]));
}

async function readWindow(members: Members, offset: number, limit: number): Promise<QueryResult & { read: number }> {
  const { owner, name, property } = members;
  const { runtime } = owner.unit;
  const { through } = property;
  const entity = property.entity!;
  const { key } = owner.definition;
  const filter = matching(rename(owner.storedRow(key), key, through?.foreignKey ?? members.foreignKey));
  const wanted = [...owner.wanted].filter((path) => path.startsWith(`${name}.`));
  const paths = [...runtime.layout(entity).sent, ...wanted.map((path) => path.slice(name.length + 1))];
  const select = through?.targetKey ?? requestPaths(runtime, entity, paths);
  const page = await runtime.store.query(through?.entity ?? entity, { select, filter, offset, limit, count: true });
  if (!through) return { ...page, read: page.rows.length };
  const keys = page.rows.map((link) => rename(link, through.targetKey, runtime.schema[entity]!.key));
  const rows = (await readRows(runtime, entity, keys, paths)).filter((row) => row !== null);
  return { ...page, rows, read: page.rows.length };
}

/** Reads a window of a paged collection, and lists the records in it. */
export async function readPage(members: Members, offset: number, limit: number, mode: 'fill' | 'merge'): Promise<void> {
  const { rows, total, read } = await readWindow(members, offset, limit);
  batch(() => {
    absorbMembers(members, rows, mode);
    const listed = members.all.value.filter(({ present }) => present.stored.value).length;
    const more = total === undefined ? read === limit : offset + read < total;
    const unlisted = !more ? 0 : total === undefined ? undefined : Math.max(0, total - listed);
    members.page.value = { offset: offset + read, more, unlisted };
    members.loaded.value = true;
  });
}

/** Reads the next page. Calls that overlap share one request. */
export function loadPage(members: Members): Promise<void> {
  const { offset, more } = members.page.peek();
  if (members.loaded.peek() && !more) return Promise.resolve();
  if (!loading.has(members)) {
    loading.set(
      members,
      readPage(members, offset, PAGE_SIZE, 'fill').finally(() => loading.delete(members)),
    );
  }
  return loading.get(members)!;
}

/** A record that was read has left, so those after it have moved up by one. */
export function stepBack({ page }: Members): void {
  page.value = { ...page.value, offset: Math.max(0, page.value.offset - 1) };
}

/** Reads the pages that are showing again. */
export function rereadPages(members: Members): Promise<void> {
  return readPage(members, 0, Math.max(PAGE_SIZE, members.page.peek().offset), 'merge');
}
