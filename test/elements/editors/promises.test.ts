// What every editor and viewer promises, whatever its type.
import { expect } from 'chai';
import { PROPERTY_TYPES } from '../../../src/schema/coerce.js';
import { expectAccessible } from '../../support/axe.js';
import { find, findAll, focused, press, textOf, type, until } from '../../support/dom.js';
import { retype, shows } from '../form/shop.js';
import { mountSample, SAMPLES } from './samples.js';

// Engines differ in the kind of space that they put before "PM".
const spaced = (text) => text.replace(/[\u00a0\u202f]/g, ' ');
const textBox = (field) => find(field, 'input, textarea');
const isNamed = (control) =>
  [control, ...findAll(document.body, '[role=group]')].some((each) => each.ariaLabel?.includes('Sample'));

it('has a sample of every type that a field edits', () => {
  const sampled = new Set(Object.values(SAMPLES).map(({ property }) => property.type));
  expect([...sampled, 'collection']).to.have.members(PROPERTY_TYPES);
});

for (const [name, sample] of Object.entries(SAMPLES)) {
  describe(`the ${name} editor`, () => {
    const { shown, entered, unreadable, cleared = null, viewed = shown } = sample;

    it('is labelled and accessible, and tabbing through it changes nothing', async () => {
      const { form, field } = await mountSample(sample);
      expect(textOf(find(field, '[part=label]'))).to.equal('Sample');
      if (shown) await until(() => expect(spaced(textBox(field).value)).to.equal(shown));
      await expectAccessible(form);
      form.focus();
      await until(() => field.matches(':focus-within'));
      expect(isNamed(focused())).to.be.true;
      for (let stops = 0; field.matches(':focus-within') && stops < 6; stops++) await press('Tab');
      expect(focused().textContent).to.equal('After');
      expect(await field.commit()).to.be.true;
      expect(form.modified).to.be.false;
    });

    it('takes a value, saves it, and can be emptied', async () => {
      const { form, field, value, rows } = await mountSample(sample);
      await sample.clear(field);
      await until(() => expect(value()).to.deep.equal(cleared));
      form.dataSet.undo();
      await until(() => expect(value()).to.deep.equal(sample.stored));
      await sample.enter(field);
      await until(() => expect(value()).to.deep.equal(entered));
      expect(await form.save()).to.be.true;
      if (![entered].flat().some((each) => each instanceof Blob)) {
        expect(rows('Things')[0][sample.held ?? 'Sample']).to.deep.equal(entered);
      }
    });

    it('shows no value as none, and asks for a required one', async () => {
      const { form, field } = await mountSample(
        { ...sample, stored: null },
        { rules: (rules) => rules.required('Sample').when(() => true) },
      );
      for (const box of findAll(field, 'input[type=text], textarea, select')) expect(box.value).to.equal('');
      expect(textOf(field)).not.to.match(/null|undefined/);
      await form.dataSet.set('Note', 'changed');
      expect(await form.save()).to.be.false;
      await shows(field, 'Enter a value.');
      expect(field.matches(':focus-within')).to.be.true;
    });

    it("shows a rule's message, tied to the control", async () => {
      const { form, field, value } = await mountSample(sample, {
        rules: (rules) =>
          rules
            .validate('Sample')
            .rejectIf(() => true)
            .withMessage('Not today.'),
      });
      await sample.enter(field);
      await shows(field, 'Not today.');
      expect(value()).to.deep.equal(sample.stored);
      await until(() => {
        const control = find(field, '[aria-describedby]');
        expect(textOf(control.getRootNode().getElementById(control.getAttribute('aria-describedby')))).to.equal(
          'Not today.',
        );
      });
      if (sample.text && !sample.held)
        expect(textBox(field).value).to.satisfy((text) =>
          [sample.text, 'December 2025', 'Week 7, 2024'].includes(text),
        );
      expect(await field.commit()).to.be.false;
      await expectAccessible(form);
    });

    if (unreadable) {
      it('keeps text that it cannot take, and blocks the save', async () => {
        const { form, field, value, log } = await mountSample(sample);
        await retype(textBox(field), unreadable);
        expect(await form.save()).to.be.false;
        await until(() => textBox(field).ariaInvalid === 'true');
        expect(textBox(field).value).to.equal(unreadable);
        expect(value()).to.deep.equal(sample.stored);
        expect(log.saves).to.be.empty;
      });
    }

    it('cannot be changed while it is read-only', async () => {
      const { form, field } = await mountSample(sample, { overlay: { readOnly: true } });
      const before = [textOf(field), textBox(field)?.value];
      field.focus();
      await type('1 ');
      await press('Backspace', 'Alt+ArrowDown');
      await field.commit();
      expect([textOf(field), textBox(field)?.value]).to.deep.equal(before);
      expect(form.modified).to.be.false;
      expect(findAll(field, 'button').filter((each) => /^(Clear|Remove|Add|Replace|Show)/.test(each.ariaLabel))).to.be
        .empty;
    });

    it('has a viewer, which in a grid has no tab stop and no element of its own', async () => {
      const { form, field } = await mountSample(sample, { formMode: 'view' });
      await until(() => expect(spaced(textOf(field))).to.include(viewed.replace(/\s+/g, ' ').trim()));
      expect(find(field, 'input, select, textarea, b')).to.be.null;
      await expectAccessible(form);
      field.mode = 'grid-view';
      await field.updateComplete;
      const value = find(field, '[part=value]');
      expect(value.textContent.trim()).not.to.include('\n');
      expect(findAll(value, '*').filter((each) => each.tabIndex >= 0 || each.localName.includes('-'))).to.be.empty;
    });
  });
}
