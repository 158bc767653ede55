import { expect } from 'chai';
import { contractRows, contractSchema } from '../../../src/entries/testing.js';
import { newName, seeding, tab } from './support.js';

const shop = (name = newName()) => tab(name, contractSchema, seeding(contractRows));

describe('records in IndexedDB', () => {
  it('saves a new record with its parts and links in one go, and deletes them together', async () => {
    const store = shop();
    const gadget = await store.create('Gadgets', { Title: 'toaster', MakerCode: 'acme' });
    await gadget.collection('Parts').add({ PartNo: 1, PartName: 'slot' });
    await gadget.collection('Badges').link('9007199254740993');
    expect(await gadget.save()).to.deep.include({ ok: true, messages: [] });
    const stored = await store.get('Gadgets', 15, { select: ['Parts.PartName', 'Badges.BadgeName'] });
    expect([stored.Parts[0].PartName, stored.Badges[0].BadgeName]).to.deep.equal(['slot', 'odd']);

    expect(await store.delete('Gadgets', 15)).to.deep.include({ ok: true, messages: [] });
    expect([await store.count('Parts'), await store.count('GadgetBadges')]).to.deep.equal([9, 6]);
  });

  it('keeps what two tabs changed in one record', async () => {
    const name = newName();
    const [first, second] = [await shop(name).open('Gadgets', 1), await shop(name).open('Gadgets', 1)];
    await first.set('Title', 'urn');
    await second.set('Price', '9.5');
    expect([(await first.save()).ok, (await second.save()).ok]).to.deep.equal([true, true]);
    expect(await shop(name).get('Gadgets', 1)).to.include({ Title: 'urn', Price: '9.5' });
  });

  it('shows a duplicate on its field and keeps the edit', async () => {
    const maker = await shop().open('Makers', '7');
    await maker.set('MakerName', 'zenith');
    expect((await maker.save()).ok).to.equal(false);
    expect([maker.get('MakerName'), maker.messages('MakerName').length]).to.deep.equal(['zenith', 1]);
  });
});
