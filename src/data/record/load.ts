import { batch, untracked } from '@preact/signals-core';
import { wait, type Flow } from './flow.js';
import { cached, groupBy } from './maps.js';
import { loadPage } from './pages.js';
import { defaultPaths, readRows, requestPaths, throughRelation } from './read-rows.js';
import { absorb } from './state/absorb.js';
import { graphOf, membershipsOf } from './state/graph.js';
import { hasMembers, type Members } from './state/members.js';
import type { Node } from './state/node.js';
import type { Runtime } from './state/runtime.js';

type Requests = Map<Node, Set<string>>;

interface Gaps {
  readonly requests: Requests;
  readonly pages: Set<Members>;
}

// Each round can reveal targets that the one before could not name, such as those of a reference changed meanwhile.
const MAX_ROUNDS = 4;

const queues = new WeakMap<Runtime, { requests: Requests; done: Promise<void> }>();
const whole = new WeakSet<Node>();
const underWay = new WeakMap<Node, Map<string, Promise<void>>>();

export function storedKey(node: Node): Record<string, unknown> {
  return node.storedRow(node.definition.key);
}

async function send(runtime: Runtime, requests: Requests): Promise<void> {
  const groups = groupBy(requests.keys(), ({ entity }) => entity);
  const reads = [...groups].map(async ([entity, nodes]) => {
    const paths = new Set(nodes.flatMap((node) => [...requests.get(node)!]));
    const rows = await readRows(runtime, entity, nodes.map(storedKey), paths);
    batch(() =>
      nodes.forEach((node, index) => (rows[index] ? absorb(node, rows[index], 'fill') : (node.gone.value = true))),
    );
  });
  await Promise.all(reads);
}

/** Joins the requests of one tick, across all the records of a store, and never asks twice for what is on its way. */
function request(node: Node, path: string): Promise<void> {
  const { runtime } = node.unit;
  if (!underWay.has(node)) underWay.set(node, new Map());
  const paths = underWay.get(node)!;
  return cached(paths, path, () => {
    if (!queues.has(runtime)) {
      const requests: Requests = new Map();
      const done = Promise.resolve().then(() => (queues.delete(runtime), send(runtime, requests)));
      queues.set(runtime, { requests, done });
    }
    const { requests, done } = queues.get(runtime)!;
    cached(requests, node, () => new Set()).add(path);
    return done.finally(() => paths.delete(path));
  });
}

/** Notes what a path lacks. With `along`, related rows are asked for with the record, in the same request. */
function findGaps(node: Node, path: string, gaps: Gaps, along: boolean): void {
  const canRead = !node.isNew.value && !node.gone.value;
  const ask = (): void => void (canRead && cached(gaps.requests, node, () => new Set()).add(path));
  const relation = throughRelation(node.unit.runtime, node.entity, path);
  if (!relation) return node.slot(path).stored.value === undefined ? ask() : undefined;
  const [name, [rest]] = relation;
  const property = node.definition.properties[name]!;
  node.wanted.add(path);
  if (hasMembers(property)) {
    const members = node.members(name);
    if (!members.loaded.value) return members.paged ? void gaps.pages.add(members) : ask();
    for (const item of members.nodes.value) findGaps(item, rest!, gaps, false);
    return;
  }
  const target = node.target(name);
  if (!target) return target === undefined ? ask() : undefined;
  const unchanged = Boolean(property.foreignKey?.every((part) => !node.isChanged(part))) && target !== node.parent;
  if (!along || !canRead || !unchanged) return findGaps(target, rest!, gaps, false);
  const inner: Gaps = { requests: new Map(), pages: gaps.pages };
  findGaps(target, rest!, inner, false);
  if (inner.requests.size) ask();
}

function gapsOf(node: Node, paths: readonly string[], along: boolean): Gaps | undefined {
  const gaps: Gaps = { requests: new Map(), pages: new Set() };
  untracked(() => {
    for (const path of requestPaths(node.unit.runtime, node.entity, paths)) findGaps(node, path, gaps, along);
  });
  return gaps.requests.size || gaps.pages.size ? gaps : undefined;
}

/** Loads what is missing of some paths, leaving edits untouched. It gives no promise when nothing is. */
export function load(node: Node, paths: readonly string[]): Promise<void> | undefined {
  const first = gapsOf(node, paths, true);
  if (!first) return undefined;
  return (async () => {
    let gaps: Gaps | undefined = first;
    for (let round = 0; gaps && round < MAX_ROUNDS; round++, gaps = gapsOf(node, paths, false)) {
      const requests = [...gaps.requests].flatMap(([each, lacking]) => [...lacking].map((path) => request(each, path)));
      await Promise.all([...requests, ...[...gaps.pages].map(loadPage)]);
    }
  })();
}

/** Loads what opening a record without `select` would, for it and its parents, before rules that cannot wait read it. */
export function* loadWhole(record: Node): Flow {
  for (let node: Node | undefined = record; node; node = node.parent) {
    if (whole.has(node) || node.bornNew) continue;
    yield* wait(load(node, defaultPaths(node.unit.runtime, node.entity)));
    whole.add(node);
  }
}

/** What a record holds, as paths to read it again with. Paged collections are read by themselves. */
export function loadedPaths(root: Node): string[] {
  const paths = new Set<string>();
  const visit = (node: Node, prefix: string): void => {
    for (const name of Object.keys(node.storedRow())) paths.add(prefix + name);
    for (const members of membershipsOf(node)) {
      if (!members.loaded.value || members.paged || (node.bornNew && !members.all.value.length)) continue;
      const key = node.schema[members.property.entity!]!.key;
      for (const name of key) paths.add(`${prefix}${members.name}.${name}`);
      for (const item of members.nodes.value) {
        if (item.parent === node || graphOf(item).size === 1) visit(item, `${prefix}${members.name}.`);
      }
    }
    for (const path of node.wanted) {
      const name = path.split('.', 1)[0]!;
      if (!node.layout.memberships.includes(name) || !node.members(name).paged) paths.add(prefix + path);
    }
  };
  visit(root, '');
  return [...paths];
}
