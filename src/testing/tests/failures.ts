import type { Change } from '../../data/contract.js';
import { expectEqual, expectThat, rejectionOf } from '../expect.js';
import { contractSchema } from '../fixture.js';
import { rowsOf } from '../oracle.js';
import type { Check, Subject } from '../subject.js';
import { writing, type Writer } from '../writer.js';

function maker(MakerCode: string, MakerName: string): Change {
  return { action: 'create', entity: 'Makers', values: { MakerCode, MakerName } };
}

async function checkConflict(writer: Writer, action: 'update' | 'delete'): Promise<void> {
  const stale = await writer.create('Gadgets', { Title: 'scratch' });
  expectThat(writer.versionOf('Gadgets', stale), 'Gadgets come without a version. If so meant, omit Gadgets.Revision.');
  await writer.save(writer.updating('Gadgets', stale, { Title: 'theirs' }));
  const late =
    action === 'update' ? writer.updating('Gadgets', stale, { Title: 'mine' }) : writer.deleting('Gadgets', stale);
  await writer.expectFailure(late, 'conflict');
  await writer.expectStored('Gadgets', stale, { Title: 'theirs' });
}

async function checkNewVersion(writer: Writer): Promise<void> {
  let [row] = await writer.save({ action: 'create', entity: 'Gadgets', values: { Title: 'scratch' } });
  for (const Title of ['second', 'third']) {
    expectThat(row && writer.versionOf('Gadgets', row), 'A save gave no row with a version');
    [row] = await writer.save(writer.updating('Gadgets', row, { Title }));
  }
}

async function checkTwoWriters(writer: Writer): Promise<void> {
  const row = await writer.create('Readings', { Station: 'before', Score: 1 });
  await writer.save(writer.updating('Readings', row, { Station: 'theirs' }));
  const [result] = await writer.write([writer.updating('Readings', row, { Score: 2 })]);
  const refused = result?.status === 'failed' && result.error.kind === 'conflict';
  await writer.expectStored('Readings', row, { Station: 'theirs', Score: refused ? 1 : 2 });
}

async function checkMissing(writer: Writer, action: 'update' | 'delete'): Promise<void> {
  const row = await writer.create('Readings', { Score: 1 });
  await writer.save(writer.deleting('Readings', row));
  const late = action === 'update' ? writer.updating('Readings', row, { Score: 2 }) : writer.deleting('Readings', row);
  // A service that checks the version first cannot tell a missing record from a changed one.
  const versioned = writer.versionOf('Readings', row) !== undefined;
  await writer.expectFailure(late, 'not-found', ...(versioned ? (['conflict'] as const) : []));
  await writer.expectAbsent('Readings', row);
}

async function checkDuplicateKey(writer: Writer): Promise<void> {
  const first = await writer.create('Makers', { MakerCode: 'twice', MakerName: 'first' });
  await writer.expectFailure(maker('twice', 'second'), 'validation', 'conflict');
  await writer.expectStored('Makers', first, { MakerName: 'first' });
}

async function checkUnique(writer: Writer): Promise<void> {
  await writer.expectFailure(maker('copycat', 'zenith'), 'validation', 'conflict');
  await writer.expectAbsent('Makers', { MakerCode: 'copycat' });
}

async function checkFailedList(writer: Writer): Promise<void> {
  const results = await writer.write([maker('early', 'early'), maker('clash', 'zenith'), maker('late', 'late')]);
  const statuses = results.map(({ status }) => status);
  const { atomic } = writer.subject.can('Makers');
  // A service that stores all or nothing need not say which change was at fault.
  if (atomic) expectThat(statuses.includes('failed') && !statuses.includes('saved'), `An atomic save gave ${statuses}`);
  else expectEqual(statuses[1], 'failed', 'The status of the faulty change');
  for (const [index, MakerCode] of ['early', 'clash', 'late'].entries()) {
    const stored = Boolean(await writer.subject.store.get('Makers', MakerCode));
    expectEqual(stored, statuses[index] === 'saved', `Whether the change reported as ${statuses[index]} is stored`);
  }
}

async function checkAbort(subject: Subject): Promise<void> {
  const controller = new AbortController();
  const reason = new Error('No longer wanted');
  const read = (signal?: AbortSignal): Promise<{ rows: unknown[] }> =>
    subject.store.query('Readings', { limit: 5 }, { signal });
  let handedOver = 0;
  subject.onQuery = () => ++handedOver === 2 && controller.abort(reason);
  const [abandoned, wanted] = await Promise.all([rejectionOf(read(controller.signal)), read()]).finally(() => {
    subject.onQuery = undefined;
  });
  expectThat(abandoned === reason, `An aborted read must reject with the signal's reason, not ${String(abandoned)}`);
  expectEqual(wanted.rows.length, 5, 'The rows of an equal read that was not aborted');
  expectThat((await rejectionOf(read(controller.signal))) === reason, 'A read with an aborted signal must reject');
  expectEqual((await read()).rows.length, 5, 'The rows of the next read');
}

async function checkUntouched(subject: Subject): Promise<void> {
  for (const entity of Object.keys(contractSchema).filter((name) => subject.holds(name)))
    await subject.expectRows(entity, {}, rowsOf(entity));
}

export function failureChecks(): Check[] {
  return [
    writing('refuses a stale update as a conflict', ['Gadgets.Revision'], (writer) => checkConflict(writer, 'update')),
    writing('refuses a stale delete as a conflict', ['Gadgets.Revision'], (writer) => checkConflict(writer, 'delete')),
    writing('gives the new version with each save', ['Gadgets.Revision'], checkNewVersion),
    writing('loses no change of another writer', ['Readings'], checkTwoWriters),
    writing('fails to update a missing record', ['Readings'], (writer) => checkMissing(writer, 'update')),
    writing('fails to delete a missing record', ['Readings'], (writer) => checkMissing(writer, 'delete')),
    writing('refuses a key that is in use', ['Makers'], checkDuplicateKey),
    writing('refuses a unique value that is in use', ['Makers'], checkUnique),
    writing('reports what a failed list of changes stored', ['Makers'], checkFailedList),
    { name: 'aborts one read and no other', uses: ['Readings'], run: checkAbort },
    { name: 'ends with the rows it started with', uses: [], run: checkUntouched },
  ];
}
