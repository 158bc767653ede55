import { batch } from '@preact/signals-core';
import { deepEqual } from '../../../schema/compare.js';
import type { DataError } from '../../../schema/data-error.js';
import type { ChangeResult } from '../../contract.js';
import { tick } from '../edit/edit.js';
import { isModified } from '../state/graph.js';
import type { Node } from '../state/node.js';
import type { SaveOptions } from '../types.js';
import { titleOfNode } from './deletion.js';
import { pronounce } from './failures.js';
import type { Job } from './job.js';
import type { Operation } from './operation.js';
import type { Plan } from './plan.js';
import { nodesOf } from './prepare.js';
import { reread } from './reread.js';

/** One record's part of a change list. */
interface Share {
  readonly job: Job;
  readonly first: number;
  readonly operations: readonly Operation[];
  readonly formalities: readonly (() => void)[];
  readonly unfinished: boolean;
}

interface Outcome {
  readonly job: Job;
  readonly operation: Operation;
  readonly result: ChangeResult;
}

function share(job: Job, plan: Plan): Share {
  const first = plan.operations.length;
  plan.add(job.root);
  const unfinished = plan.unfinished.size > 0;
  plan.unfinished.clear();
  return { job, first, operations: plan.operations.slice(first), formalities: plan.formalities.splice(0), unfinished };
}

function doubt({ job, operation }: Outcome, error: DataError): void {
  const { doubts } = job.speakerFor(operation.node).unit;
  const late = error.kind === 'timeout' || error.status === 504;
  doubts.value = [...doubts.value, { ...operation, late, time: tick() }];
  job.blameService(error);
  job.fail();
  pronounce(job.root, job.texts.unanswered);
}

function mayBeStale({ operation: { change }, result }: Outcome): boolean {
  const isRefused = result.status === 'failed' && ['conflict', 'not-found'].includes(result.error.kind);
  return isRefused && (change.action === 'update' || change.action === 'delete');
}

function snapshot(node: Node): { version: unknown; values: unknown; gone: boolean } {
  const names = node.layout.sent.filter((name) => name !== node.definition.version);
  return { version: node.version, values: node.storedRow(names), gone: node.gone.value };
}

/**
 * After a version conflict, reads and merges every record that is still to be changed, since a service reports only
 * the first that is stale. Gives the refusals that this does not explain, such as a 409 for a duplicate.
 */
async function mergeStale(unsent: readonly Outcome[]): Promise<Outcome[]> {
  const stored = unsent.filter(({ operation }) => 'key' in operation.change);
  const before = new Map(stored.map(({ operation: { node } }) => [node, snapshot(node)]));
  await reread(before.keys(), 'relations');
  for (const { job, operation } of stored) {
    const { node, trigger } = operation;
    if (!trigger || node.gone.value || deepEqual(before.get(node)!.values, snapshot(node).values)) continue;
    job.fail();
    pronounce(job.root, job.texts.changedBeforeDeletion(titleOfNode(node)));
  }
  return stored.filter(mayBeStale).filter(({ operation: { node, change }, result }) => {
    // A link table's rows are looked up afresh in every round.
    if (change.entity !== node.entity) return result.status === 'failed' && result.error.kind !== 'not-found';
    return deepEqual(before.get(node), snapshot(node));
  });
}

/** Deals with what was not stored. Records stay active only if everything that went wrong was merged away. */
async function handleFailures(unsent: readonly Outcome[]): Promise<void> {
  let refusals = unsent.filter(({ result }) => result.status !== 'skipped');
  if (refusals.length && refusals.every(mayBeStale)) {
    try {
      refusals = await mergeStale(unsent);
    } catch (error) {
      for (const { job } of refusals.splice(0)) job.fail(error);
    }
    if (!refusals.length) return;
  }
  for (const { job, operation, result } of refusals)
    if (result.status === 'failed') job.fail(result.error, operation.node);
  for (const { job } of unsent) if (job.status === 'active') job.status = 'skipped';
}

/** Sends one change list, and brings the records in line with what became of each change. */
export async function send(jobs: readonly Job[], plan: Plan, onProgress: SaveOptions['onProgress']): Promise<void> {
  if (!jobs.length) return;
  const { store } = jobs[0]!.root.unit.runtime;
  const time = tick();
  const shares = jobs.map((job) => share(job, plan));
  const changes = plan.operations.map(({ change }) => change);
  const units = jobs.map(
    ({ root }) =>
      new Set(
        nodesOf(root)
          .filter((node) => node === root || isModified(node))
          .map(({ unit }) => unit),
      ),
  );
  const results = changes.length ? await store.write(changes, { onProgress }) : [];
  const unsent: Outcome[] = [];
  batch(() =>
    shares.forEach(({ job, first, operations, formalities, unfinished }, place) => {
      const outcomes = operations.map((operation, index) => ({ job, operation, result: results[first + index]! }));
      for (const outcome of outcomes) {
        const { operation, result } = outcome;
        if (result.status === 'saved') job.confirm(operation, result.row);
        else unsent.push(outcome);
        if (result.status === 'unknown') doubt(outcome, result.error);
      }
      const isStored = ({ result }: Outcome): boolean => result.status === 'saved';
      if (outcomes.some(isStored)) for (const { history } of units[place]!) history.forgetUntil(time);
      if (!outcomes.every(isStored)) return;
      for (const confirm of formalities) confirm();
      if (!unfinished) job.status = 'saved';
    }),
  );
  await Promise.all(jobs.map((job) => job.followUp()));
  await handleFailures(unsent);
}
