import type { Change, ChangeResult } from '../data/contract.js';
import { versionOf } from '../query/selection.js';
import type { DataErrorKind } from '../schema/data-error.js';
import { pick } from '../schema/keys.js';
import type { Row } from '../schema/types.js';
import { expectEqual, expectKind, expectThat, expectValues, rejectionOf, show } from './expect.js';
import { rowsOf } from './oracle.js';
import type { Check, Subject } from './subject.js';

type Action = 'create' | 'update' | 'delete';

/** Writes for one test, and removes afterwards what it created. */
export class Writer {
  readonly subject: Subject;
  readonly #created: [entity: string, key: Row][] = [];

  constructor(subject: Subject) {
    this.subject = subject;
  }

  keyOf(entity: string, row: Row): Row {
    return pick(row, this.subject.schema[entity]!.key);
  }

  versionOf(entity: string, row: Row): string | undefined {
    const { version } = this.subject.schema[entity]!;
    return versionOf(row) ?? (version && row[version] != null ? String(row[version]) : undefined);
  }

  /** An update of a row as it was read. */
  updating(entity: string, row: Row, values: Row): Change {
    const [key, version] = [this.keyOf(entity, row), this.versionOf(entity, row)];
    return { action: 'update', entity, key, values, original: row, version };
  }

  deleting(entity: string, row: Row): Change {
    return { action: 'delete', entity, key: this.keyOf(entity, row), version: this.versionOf(entity, row) };
  }

  async read(entity: string, key: Row): Promise<Row> {
    const row = await this.subject.store.get(entity, key);
    expectThat(row, `${entity} ${show(this.keyOf(entity, key))} is not stored`);
    return row;
  }

  async expectStored(entity: string, key: Row, values: Row): Promise<void> {
    expectValues(entity, await this.read(entity, key), values, `The stored ${entity} ${show(this.keyOf(entity, key))}`);
  }

  async expectAbsent(entity: string, key: Row): Promise<void> {
    expectEqual(await this.subject.store.get(entity, key), null, `${entity} ${show(this.keyOf(entity, key))}`);
  }

  async write(changes: readonly Change[]): Promise<ChangeResult[]> {
    const results = await this.subject.store.write(changes);
    for (const [index, change] of changes.entries()) {
      if (change.action !== 'create') continue;
      const result = results[index];
      // Even a create that reports failure may have left its row behind.
      const key = this.keyOf(change.entity, { ...change.values, ...(result?.status === 'saved' && result.row) });
      const inFixture = rowsOf(change.entity)?.some((row) => show(this.keyOf(change.entity, row)) === show(key));
      if (!inFixture && !Object.values(key).includes(null)) this.#created.unshift([change.entity, key]);
    }
    expectEqual(results.length, changes.length, 'The number of results');
    return results;
  }

  /** Saves changes that must succeed, and gives the rows that came back. */
  async save(...changes: Change[]): Promise<(Row | undefined)[]> {
    const results = await this.write(changes);
    for (const [index, result] of results.entries()) {
      if ('error' in result)
        throw new Error(`${show(changes[index])} failed: ${result.error.message}`, { cause: result.error });
    }
    return results.map((result, index) => {
      expectThat(result.status === 'saved', `${show(changes[index])} was skipped`);
      return result.row;
    });
  }

  /** Creates a record and reads it back. */
  async create(entity: string, values: Row): Promise<Row> {
    const [row] = await this.save({ action: 'create', entity, values });
    expectThat(row && !Object.values(this.keyOf(entity, row)).includes(null), `Creating ${entity} gave no key`);
    return this.read(entity, row);
  }

  async expectFailure(change: Change, ...kinds: DataErrorKind[]): Promise<void> {
    const [result] = await this.write([change]);
    expectKind(result && 'error' in result ? result.error : undefined, kinds, show(change));
    expectEqual(result?.status, 'failed', `The status of ${show(change)}`);
    const { properties } = this.subject.schema[change.entity]!;
    for (const { path } of result && 'error' in result ? result.error.issues : [])
      expectThat(!path || path in properties, `The error names "${path}", which is no property of ${change.entity}`);
  }

  async cleanUp(): Promise<void> {
    for (const [entity, key] of this.#created) {
      const row = await this.subject.store.get(entity, key);
      if (row) await this.save(this.deleting(entity, row));
    }
  }
}

/** A test that writes. Where the capabilities leave out an action that it needs, it checks the refusal instead. */
export function writing(
  name: string,
  uses: readonly string[],
  run: (writer: Writer) => Promise<void>,
  actions: readonly Action[] = ['create', 'update', 'delete'],
): Check {
  return {
    name,
    uses,
    async run(subject) {
      const writer = new Writer(subject);
      const lacking = uses
        .map((use) => use.split('.', 1)[0]!)
        .flatMap((entity) =>
          actions.filter((action) => !subject.can(entity)[action]).map((action) => ({ action, entity })),
        );
      for (const { action, entity } of lacking)
        await writer.expectFailure({ action, entity, key: rowsOf(entity)[0]!, values: {} }, 'unsupported');
      if (lacking.length) return;
      const failure = await rejectionOf(run(writer));
      const leftOver = await rejectionOf(writer.cleanUp());
      if (failure ?? leftOver) throw failure ?? leftOver;
    },
  };
}
