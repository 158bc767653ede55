import type { DataSet } from '../../data/record/data-set.js';
import type { SaveResult } from '../../data/record/types.js';
import { exchangeTexts } from '../../locale/en/exchange.js';
import { DataError, messageOf, type Issue } from '../../schema/data-error.js';
import type { Progress } from '../export-rows.js';
import { batchesOf, Pacer } from '../pace.js';
import { findExisting, keyComplaint } from './keys.js';
import type { Plan } from './plan.js';
import { planOf } from './preview.js';
import { BATCH_SIZE, errorsIn, fillRecords } from './records.js';
import { rejectedFile } from './rejected-file.js';
import type { ImportPreview, ImportProblem, ImportResult } from './types.js';

export interface ImportOptions {
  /** Stops the import once the rows that are on their way have been answered. The result says how far it came. */
  readonly signal?: AbortSignal;
  onProgress?(progress: Required<Progress>): void;
}

interface Ready {
  readonly index: number;
  readonly record: DataSet;
  readonly outcome: 'inserted' | 'updated';
}

/** After one of these, further rows would only fail in the same way. */
const FATAL = ['network', 'timeout', 'unauthorized', 'invalid-response'];

function isFatal({ error }: SaveResult): boolean {
  return error !== undefined && (FATAL.includes(error.kind) || [429, 502, 503, 504].includes(error.status ?? 0));
}

/** One run of an import. Each row ends up stored, unchanged, rejected or remaining. */
class Run {
  readonly counts = { inserted: 0, updated: 0, unchanged: 0, rejected: 0 };
  readonly problems: ImportProblem[];
  readonly remaining: Set<number>;
  #failed = false;
  readonly #plan: Plan;
  readonly #pacer: Pacer;

  constructor(plan: Plan, signal: AbortSignal | undefined) {
    this.#plan = plan;
    this.#pacer = new Pacer(signal);
    this.problems = [...plan.problems];
    this.counts.rejected = plan.rejected.size;
    this.remaining = new Set(plan.rows.keys());
    for (const index of plan.rejected) this.remaining.delete(index);
  }

  get stopped(): boolean {
    return this.#failed || Boolean(this.#pacer.signal?.aborted);
  }

  async importBatch(indexes: readonly number[]): Promise<void> {
    let ready: Ready[] = [];
    try {
      ready = await this.#prepare(indexes);
    } catch (error) {
      // Rows may be stored by now, so a failure is told in the result and not thrown.
      const first = indexes.find((index) => this.remaining.has(index));
      if (!this.stopped && first !== undefined) this.#reject(first, [{ text: messageOf(error) }]);
      this.#failed = true;
    }
    await this.#save(ready);
  }

  async #prepare(indexes: readonly number[]): Promise<Ready[]> {
    const plan = this.#plan;
    // Looked up afresh: time has passed since the preview, and some services overwrite a record on a second insert.
    const existing = await findExisting(plan, indexes, this.#pacer);
    const allowed = indexes.filter((index) => {
      const text = keyComplaint(plan, existing.has(index));
      if (text) this.#reject(index, [{ path: plan.definition.key.at(-1), text }]);
      return !text;
    });
    return (await fillRecords(plan, allowed, existing, this.#pacer)).flatMap(({ index, record, complaints }) => {
      if (complaints.length) this.#reject(index, complaints);
      else if (!record.isNew && !record.dirty) this.#settle(index, 'unchanged');
      else return { index, record, outcome: record.isNew ? 'inserted' : 'updated' };
      return [];
    });
  }

  /** Saves rows together. A service may blame the wrong one of several, so one that it refuses is tried again alone. */
  async #save(rows: readonly Ready[]): Promise<void> {
    if (!rows.length || this.stopped) return;
    const results = await this.#plan.store.saveAll(rows.map(({ record }) => record));
    const skipped: Ready[] = [];
    const suspects: Ready[] = [];
    this.#failed ||= results.some(isFatal);
    for (const [at, result] of results.entries()) {
      const row = rows[at]!;
      if (result.ok) this.#settle(row.index, row.outcome);
      else if (result.skipped && results.some((each) => !each.ok && !each.skipped)) skipped.push(row);
      else if (rows.length > 1 && result.error && !this.#failed) suspects.push(row);
      else this.#reject(row.index, errorsIn(result.messages));
    }
    for (const row of suspects) await this.#save([row]);
    // Halves keep a file full of refusals from being sent over and over.
    for (const half of batchesOf(skipped, Math.ceil(skipped.length / 2) || 1)) await this.#save(half);
  }

  #settle(index: number, outcome: keyof Run['counts']): void {
    this.remaining.delete(index);
    this.counts[outcome]++;
  }

  #reject(index: number, complaints: readonly Issue[]): void {
    const reasons = complaints.length ? complaints : [{ text: exchangeTexts(this.#plan.locale).notSaved }];
    for (const { path, text } of reasons) this.problems.push(this.#plan.problemAt(index, path, text));
    this.#settle(index, 'rejected');
  }
}

/**
 * Writes the rows of a preview that have no problems, each through a DataSet and so through every rule.
 * It rejects, before writing anything, while a problem of the whole file stands.
 */
export async function importRows(
  preview: ImportPreview,
  { signal, onProgress }: ImportOptions = {},
): Promise<ImportResult> {
  const plan = planOf(preview);
  const blocker = plan.problems.find(({ index }) => index === undefined);
  if (blocker) throw new DataError('validation', exchangeTexts(plan.locale).notReady(blocker.text));
  const run = new Run(plan, signal);
  const total = run.remaining.size;
  for (const batch of batchesOf([...run.remaining], BATCH_SIZE)) {
    if (run.stopped) break;
    await run.importBatch(batch);
    onProgress?.({ done: total - run.remaining.size, total });
  }
  const problems = run.problems.sort((a, b) => a.index! - b.index!);
  const remaining = [...run.remaining];
  return {
    ...run.counts,
    remaining: remaining.length,
    problems,
    rejectedFile: () => rejectedFile(plan, problems, remaining),
  };
}
