import { expect } from 'chai';
import { expectAccessible } from '../../support/axe.js';
import {
  button,
  click,
  devTools,
  find,
  findAll,
  focused,
  inChromium,
  isChromium,
  press,
  textOf,
  until,
} from '../../support/dom.js';
import { gate, keyIn, retype, shows } from '../form/shop.js';
import { chooseFiles, mountSample, PICTURE, SAMPLES, TEXT_FILE } from './samples.js';

const box = (field) => find(field, 'input');

describe('typed text', () => {
  for (const [lang, sample, text, expected] of [
    ['de', SAMPLES.decimal, '1.234,5', '1234.5'],
    ['de', SAMPLES.date, '2.8.21', '2021-08-02'],
    ['fr', SAMPLES.percent, '12,5\u00a0%', '0.125'],
    ['fr', SAMPLES.month, 'août 2021', '2021-08'],
    ['ja', SAMPLES.month, '2021年8月', '2021-08'],
    ['ar-EG', SAMPLES.decimal, '١٢٫٥', '12.5'],
  ]) {
    it(`is read by the nearest lang: ${text} in ${lang}`, async () => {
      const { field, value } = await mountSample({ ...sample, stored: null }, { lang });
      field.startWith(text);
      expect(await field.commit()).to.be.true;
      expect(value()).to.equal(expected);
    });
  }

  it('never turns 12.34 into 1234 in German', async () => {
    const { field, value } = await mountSample({ ...SAMPLES.decimal, stored: '1' }, { lang: 'de' });
    await retype(box(field), '12.34\t');
    await field.commit();
    expect(value()).to.be.oneOf(['12.34', '1']);
  });

  it('outlasts a new value and a new language, and is read as it was meant', async () => {
    const { form, field, record, value } = await mountSample(SAMPLES.decimal);
    await retype(box(field), '1,234');
    await record.set('Sample', 7);
    form.lang = 'de';
    await until(() => record.locale === 'de');
    await press('Tab');
    await until(() => value() === '1234' && box(field).value === '1.234');
  });

  it('stays while a slow rule decides, and is saved once it has', async () => {
    const answer = gate();
    const { form, field, rows } = await mountSample(SAMPLES.string, {
      rules: (rules) => rules.autoCorrect('Sample').transform((text) => answer.then(() => text.toUpperCase())),
    });
    await retype(box(field), 'abc\t');
    field.requestUpdate();
    await field.updateComplete;
    expect(box(field).value).to.equal('abc');
    expect(form.modified).to.be.true;
    const saved = form.save();
    answer.open();
    expect(await saved).to.be.true;
    expect([box(field).value, rows('Things')[0].Sample]).to.deep.equal(['ABC', 'ABC']);
  });

  it('leaves the stored digits alone when it is changed and changed back', async () => {
    const { form, field } = await mountSample(SAMPLES.datetime);
    field.focus();
    await press('End', 'x', 'Backspace', 'Tab');
    expect(form.modified).to.be.false;
  });

  it('keeps the line breaks of text that was not declared to have any', async () => {
    const { field, value } = await mountSample({ ...SAMPLES.string, stored: 'Coventry House\nMiner Rd.' });
    field.focus();
    await press('Control+End', '!', 'Tab');
    await until(() => value() === 'Coventry House\nMiner Rd.!');
  });

  inChromium(it)('is composed with an input method undisturbed, and its Enter does not submit', async () => {
    const { form, field, record, log, rows } = await mountSample({ ...SAMPLES.string, stored: null });
    const compose = (text) =>
      devTools('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
    field.focus();
    await compose('가');
    await record.set('Sample', 'other');
    await compose('가나');
    await devTools('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 });
    await devTools('Input.insertText', { text: '가나' });
    await compose('다');
    expect(log.saves).to.be.empty;
    expect(await form.save()).to.be.true;
    expect(rows('Things')[0].Sample).to.equal('가나다');
  });
});

describe('the calendar', () => {
  const inZone = (timezoneId) => devTools('Emulation.setTimezoneOverride', { timezoneId });
  const day = (field, name) => until(() => find(field, `[role=gridcell][aria-label="${name}"]`));
  afterEach(() => isChromium && inZone(''));

  it('is worked by keyboard, in the language of the page, within the limits', async () => {
    const { form, field, value } = await mountSample(SAMPLES.date, { lang: 'de', overlay: { max: '2020-09-09' } });
    field.focus();
    await press('Alt+ArrowDown');
    await until(() => focused().ariaLabel === 'Sonntag, 2. August 2020');
    expect(find(field, 'th').abbr).to.equal('Montag');
    await expectAccessible(form);
    await press('PageDown', 'ArrowDown', 'ArrowRight', 'Enter', 'ArrowLeft', 'Enter');
    await until(() => value() === '2020-09-09' && box(field).value === '09.09.2020');
    expect(focused()).to.equal(box(field));
    expect(form.modified).to.be.true;
  });

  it('opens at the date that was just typed, and closes on Escape', async () => {
    const { field } = await mountSample(SAMPLES.date);
    await retype(box(field), '2/29/2024');
    await click(button(field, 'Open the calendar for Sample'));
    await until(() => focused().ariaLabel === 'Thursday, February 29, 2024');
    await press('Shift+PageUp');
    expect(focused().ariaLabel).to.equal('Tuesday, February 28, 2023');
    await press('Escape');
    expect(focused()).to.include({ value: '02/29/2024' });
  });

  for (const [name, label, expected] of [
    ['month', 'May 2024', '2024-05'],
    ['week', 'Tuesday, January 5, 2021', '2021-W01'],
  ]) {
    it(`picks a ${name}`, async () => {
      const { field, value } = await mountSample(SAMPLES[name]);
      await click(button(field, 'Open the calendar for Sample'));
      await click(day(field, label));
      await until(() => value() === expected);
    });
  }

  for (const zone of ['America/Santiago', 'Europe/Helsinki']) {
    inChromium(it)(`keeps a date on its day in ${zone}`, async () => {
      await inZone(zone);
      const { form, field, log } = await mountSample({ ...SAMPLES.date, stored: '2017-10-02' });
      expect(box(field).value).to.equal('10/02/2017');
      await click(button(field, 'Open the calendar for Sample'));
      await click(day(field, 'Tuesday, October 31, 2017'));
      await form.save();
      expect(log.saves[0][0].values).to.deep.equal({ Sample: '2017-10-31' });
    });
  }

  inChromium(it)("shows an instant in the device's zone, and moves its day without touching its time", async () => {
    await inZone('Australia/Brisbane');
    const { field, value } = await mountSample({
      property: { type: 'datetime' },
      stored: '2021-09-15T20:00:00.1234567Z',
    });
    expect(box(field).value).to.match(/^09\/16\/2021, 06:00\sAM$/);
    await click(button(field, 'Open the calendar for Sample'));
    await click(day(field, 'Monday, September 20, 2021'));
    await until(() => value() === '2021-09-19T20:00:00.1234567Z');
  });
});

describe('particular editors', () => {
  it('give a boolean three states, or two if it is required', async () => {
    for (const [required, expected] of [
      [false, [false, null, true]],
      [true, [false, true, false]],
    ]) {
      const { field, value } = await mountSample(SAMPLES.boolean, { overlay: { required } });
      for (const state of expected) {
        await click(box(field));
        await until(
          () =>
            value() === state &&
            box(field).indeterminate === (state === null) &&
            box(field).checked === (state === true),
        );
      }
    }
  });

  it('show a stored value that is not among the options', async () => {
    const { field } = await mountSample({ ...SAMPLES.enum, stored: 'xxl' });
    expect(find(field, 'select').value).to.equal('xxl');
  });

  it('reveal a password on request', async () => {
    const { field } = await mountSample(SAMPLES.password);
    expect(box(field).type).to.equal('password');
    await click(button(field, 'Show password'));
    expect(box(field).type).to.equal('text');
  });

  it('keep an unreadable item of a list while others are edited', async () => {
    const { field, value } = await mountSample(SAMPLES.list);
    await retype(box(field), 'four');
    await press('Tab');
    await shows(field, 'Enter a whole number.');
    await click(button(field, 'Add to Sample'));
    await until(() => focused().ariaLabel === 'Sample 2');
    await keyIn('5\t');
    expect(await field.commit()).to.be.false;
    expect(findAll(field, 'input').map((input) => input.value)).to.deep.equal(['four', '5']);
    await retype(box(field), '40\t');
    await until(() => expect(value()).to.deep.equal([40, 5]));
  });

  it('refuse a file of the wrong size or type, and let it be taken out', async () => {
    const { field, value } = await mountSample(
      { ...SAMPLES.file, stored: null },
      { overlay: { accept: '.txt', maxSize: 10 } },
    );
    chooseFiles(field, TEXT_FILE, PICTURE);
    await shows(field, 'Choose a file of this type: .txt.');
    await click(button(field, 'Remove dot.png'));
    await until(() => expect(value()).to.deep.equal([TEXT_FILE]));
    chooseFiles(field, new File(['x'.repeat(11)], 'long.txt'));
    await shows(field, 'Choose a file of at most 10 byte');
  });

  it('take a dropped picture, and draw it', async () => {
    const { field, value } = await mountSample({ ...SAMPLES.image, stored: null });
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(PICTURE);
    find(field, '[role=group]').dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    await until(() => value()?.name === 'dot.png' && find(field, 'canvas')?.width === 1);
  });
});

describe('links in viewers', () => {
  for (const [sample, stored, href] of [
    [SAMPLES.url, 'www.example.com/a', 'https://www.example.com/a'],
    [SAMPLES.url, ' JavaScript:alert(1)', null],
    [SAMPLES.url, 'data:text/html,hello', null],
    [SAMPLES.email, 'a?bcc=x@example.com', 'mailto:a%3Fbcc%3Dx@example.com'],
    [SAMPLES.phone, '+49 (0) 30 123-456', 'tel:+4930123456'],
    [SAMPLES.binary, { name: 'a', url: 'javascript:alert(1)' }, null],
    [SAMPLES.color, 'red;position:fixed', null],
  ]) {
    it(`lead ${JSON.stringify(stored)} to ${href}`, async () => {
      const { field } = await mountSample({ ...sample, stored }, { formMode: 'view' });
      expect(find(field, 'a')?.href ?? null).to.equal(href);
      expect(find(field, '.swatch')).to.be.null;
      expect(textOf(field)).to.include(stored.name ?? stored.trim());
    });
  }
});
