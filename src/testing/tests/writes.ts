import type { Change } from '../../data/contract.js';
import type { Row } from '../../schema/types.js';
import { expectEqual, expectSameSet, expectThat, expectValues } from '../expect.js';
import { rowsOf } from '../oracle.js';
import type { Check } from '../subject.js';
import { writing, type Writer } from '../writer.js';
import { valuesAt } from './filters.js';
import { TYPED_PROPERTIES } from './reading.js';

function roundTrip(path: string): Check {
  return writing(`writes ${path}`, [`Gadgets.${path}`], async (writer) => {
    const values = valuesAt('Gadgets', path);
    const longest = values.reduce((best, value) => (String(value).length > String(best).length ? value : best));
    const [first, ...others] = path === 'Remark' ? values.toReversed() : new Set([longest, values[0], values.at(-1)]);
    let row = await writer.create('Gadgets', { Title: 'scratch', [path]: first });
    expectValues('Gadgets', row, { [path]: first }, 'The created row');
    for (const value of [...others, null]) {
      const [stored] = await writer.save(writer.updating('Gadgets', row, { [path]: value }));
      if (stored && path in stored) expectValues('Gadgets', stored, { [path]: value }, 'The row that the update gave');
      row = await writer.read('Gadgets', row);
      expectValues('Gadgets', row, { Title: 'scratch', [path]: value }, 'The updated row');
    }
  });
}

/** Creates, changes and deletes a record, and checks that its neighbours are as they were. */
function lifeOf(name: string, entity: string, keys: Row[], path: string): Check {
  return writing(name, [entity], async (writer) => {
    const rows: Row[] = [];
    for (const [index, key] of keys.entries())
      rows.push(await writer.create(entity, { ...key, [path]: `new ${index}` }));
    const [first, second] = rows as [Row, Row];
    expectValues(entity, first, keys[0]!, 'The created row');
    await writer.save(writer.updating(entity, first, { [path]: 'changed' }));
    await writer.expectStored(entity, first, { [path]: 'changed' });
    await writer.save(writer.deleting(entity, await writer.read(entity, first)));
    await writer.expectAbsent(entity, first);
    await writer.expectStored(entity, second, { [path]: 'new 1' });
    await writer.subject.expectRows(entity, {}, [...rowsOf(entity), second]);
  });
}

async function checkPartialUpdate(writer: Writer): Promise<void> {
  const before = await writer.read('Readings', { ReadingId: 3 });
  await writer.save(writer.updating('Readings', before, { Score: 99 }));
  const after = await writer.read('Readings', before);
  await writer.save(writer.updating('Readings', after, { Score: before.Score }));
  expectValues('Readings', after, { Score: 99, Station: before.Station }, 'The updated row');
}

async function checkFamily(writer: Writer): Promise<void> {
  const part = (PartNo: number): Change => ({
    action: 'create',
    entity: 'Parts',
    values: { PartNo, PartName: `part ${PartNo}` },
    pending: { GadgetId: { change: 0, property: 'GadgetId' } },
    parent: { entity: 'Gadgets', record: 0, path: 'Parts' },
  });
  const parent: Change = { action: 'create', entity: 'Gadgets', values: { Title: 'scratch' } };
  const [gadget, first] = await writer.save(parent, part(1), part(2));
  expectThat(gadget, 'Creating Gadgets gave no key');
  expectValues('Parts', first, { GadgetId: gadget.GadgetId, PartNo: 1 }, 'The created part');
  const stored = await writer.subject.store.get('Gadgets', gadget, { select: ['Parts.PartName'] });
  const names = ((stored?.Parts ?? []) as Row[]).map((row) => String(row.PartName));
  expectSameSet(names, ['part 1', 'part 2'], 'The parts of the new gadget');
}

async function checkReference(writer: Writer): Promise<void> {
  const gadget = await writer.create('Gadgets', { Title: 'scratch', MakerCode: "O'Brien" });
  const makerName = async (): Promise<unknown> => {
    const row = await writer.subject.store.get('Gadgets', gadget, { select: ['Maker.MakerName'] });
    return (row?.Maker as Row | null)?.MakerName ?? null;
  };
  expectEqual(await makerName(), 'brook', 'The maker of the new gadget');
  await writer.save({ action: 'create', entity: 'Makers', values: { MakerCode: 'fresh', MakerName: 'newcomer' } }, {
    ...writer.updating('Gadgets', gadget, {}),
    pending: { MakerCode: { change: 0, property: 'MakerCode' } },
  } as Change);
  const pointed = await makerName();
  await writer.save(writer.updating('Gadgets', await writer.read('Gadgets', gadget), { MakerCode: null }));
  expectEqual(pointed, 'newcomer', 'The maker that was created in the same save');
  expectEqual(await makerName(), null, 'The cleared maker');
}

async function checkLinks(writer: Writer): Promise<void> {
  const { GadgetId } = await writer.create('Gadgets', { Title: 'scratch' });
  const { through } = writer.subject.schema.Gadgets!.properties.Badges!;
  const change = async (action: 'link' | 'unlink', BadgeId: string): Promise<Change> => {
    if (!through) return { action, entity: 'Gadgets', record: { GadgetId }, path: 'Badges', target: { BadgeId } };
    const values = { [through.foreignKey[0]!]: GadgetId, [through.targetKey[0]!]: BadgeId };
    if (action === 'link') return { action: 'create', entity: through.entity, values };
    return writer.deleting(through.entity, await writer.read(through.entity, values));
  };
  const linked = async (): Promise<string[]> => {
    const row = await writer.subject.store.get('Gadgets', { GadgetId }, { select: ['Badges.BadgeName'] });
    return ((row?.Badges ?? []) as Row[]).map((badge) => String(badge.BadgeName));
  };
  await writer.save(await change('link', '9007199254740993'), await change('link', '1'));
  expectSameSet(await linked(), ['odd', 'eco'], 'The linked badges');
  await writer.save(await change('unlink', '9007199254740993'));
  expectSameSet(await linked(), ['eco'], 'The badges after unlinking one');
  await writer.save(await change('unlink', '1'));
  await writer.subject.expectRows('Badges', {}, rowsOf('Badges'));
}

export function writeChecks(): Check[] {
  return [
    writing('updates only what it is given', ['Readings'], checkPartialUpdate, ['update']),
    lifeOf('writes by a generated key', 'Readings', [{}, {}], 'Station'),
    lifeOf(
      'writes by an awkward text key',
      'Makers',
      [{ MakerCode: "d'Or & +#%/?(é)" }, { MakerCode: 'd' }],
      'MakerName',
    ),
    lifeOf(
      'writes by a composite key',
      'Parts',
      [
        { GadgetId: 1, PartNo: 24 },
        { GadgetId: 12, PartNo: 4 },
      ],
      'PartName',
    ),
    lifeOf(
      'writes by a key past 2^53',
      'Badges',
      [{ BadgeId: '9007199254740997' }, { BadgeId: '9007199254740996' }],
      'BadgeName',
    ),
    ...[...TYPED_PROPERTIES.filter((path) => path !== 'Title'), 'Remark'].map(roundTrip),
    writing('passes a generated key to new children', ['Gadgets.Parts', 'Parts'], checkFamily),
    writing('sets and clears a reference', ['Gadgets.Maker', 'Makers'], checkReference),
    writing('links and unlinks many-to-many', ['Gadgets.Badges'], checkLinks),
  ];
}
