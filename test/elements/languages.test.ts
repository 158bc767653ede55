import { expect } from 'chai';
import { html } from 'lit';
import { registerTexts } from '../../src/entries/core.js';
import '../../src/entries/form.js';
import '../../src/entries/grid.js';
import { gridTexts } from '../../src/locale/en/grid.js';
import { expectAccessible } from '../support/axe.js';
import { button, click, find, findAll, mount, press, textOf, type, until } from '../support/dom.js';
import { activeCell, cell, clickCell, expectCell, heading, loaded, part, shop } from '../support/grid.js';

async function mountPage(lang, dir = 'ltr') {
  const { store } = shop();
  const page = mount(html`<div lang=${lang} dir=${dir}>
    <gw-grid .store=${store} entity="Orders" page-size="50" style="height: 240px">
      <gw-column path="Name"></gw-column><gw-column path="Freight"></gw-column>
    </gw-grid>
    <gw-form .store=${store} entity="Orders" key="1">
      <gw-property path="Freight"></gw-property><gw-save-button></gw-save-button>
    </gw-form>
  </div>`);
  const [grid, form] = page.children;
  await loaded(grid);
  return { page, grid, form, input: await until(() => find(form, 'input')) };
}

const shows = (root, text) => until(() => expect(textOf(root)).to.include(text));
const box = (element) => element.getBoundingClientRect();

async function enter(input, text) {
  await click(input);
  input.select();
  await type(text);
  await press('Tab');
}

describe('languages', () => {
  it('switch live with lang, in texts and numbers, and keep an unsaved edit', async () => {
    const { page, grid, form, input } = await mountPage('en');
    await shows(part(grid, 'footer'), '300 rows');
    await enter(input, '1234.5');
    page.lang = 'de-AT';
    await shows(part(grid, 'footer'), '300 Zeilen');
    await expectCell(grid, 0, 'Freight', '1,50');
    await button(form, 'Speichern');
    await until(() => expect(input.value).to.match(/^1.?234,50?$/));
    page.lang = 'ja';
    await shows(part(grid, 'footer'), '300件');
    await click(button(form, '保存'));
    await expectCell(grid, 0, 'Freight', '1,234.50');
  });

  it('load when an element first needs them', async () => {
    const { grid, form } = await mountPage('en');
    expect(gridTexts('pl').search).to.equal('Search');
    grid.lang = 'pl';
    await shows(part(grid, 'footer'), '300 wierszy');
    await button(form, 'Save');
    expect(gridTexts('ko').search).to.equal('Search');
  });

  it('word a refusal in the language of the form', async () => {
    const { page, form, input } = await mountPage('en');
    page.lang = 'es';
    await button(form, 'Guardar');
    await enter(input, '-1');
    await shows(form, 'Introduzca 0');
  });

  it('give way to overrides, made before they load or while they show', async () => {
    registerTexts('nl', { form: { save: 'Bewaren' } });
    const { grid, form } = await mountPage('nl');
    await shows(part(grid, 'footer'), '300 rijen');
    await button(form, 'Bewaren');
    registerTexts('nl', { grid: { rowCount: (count) => `${count} orders` } });
    await shows(part(grid, 'footer'), '300 orders');
  });

  for (const [lang, previous, next] of [
    ['ar', 'الصفحة السابقة', 'الصفحة التالية'],
    ['he', 'העמוד הקודם', 'העמוד הבא'],
  ]) {
    it(`lay out right to left in ${lang}`, async () => {
      const { page, grid, form } = await mountPage(lang, 'rtl');
      expect(box(await button(grid, next)).left).to.be.below(box(await button(grid, previous)).left);
      expect(box(heading(grid, 'Freight')).left).to.be.below(box(heading(grid, 'Name')).left);
      expect(box(cell(grid, 0, 'Name')).right).to.be.closeTo(box(heading(grid, 'Name')).right, 1);
      const [label] = findAll(form, '[part~=label]');
      expect(box(label).right).to.be.closeTo(box(form).right, 20);
      await clickCell(grid, 0, 'Name');
      await press('ArrowLeft');
      expect(activeCell(grid)).to.eql([0, 'Freight']);
      await expectAccessible(page);
    });
  }
});
