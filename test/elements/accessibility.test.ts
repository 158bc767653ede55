// What axe cannot see by itself: each scene under the screens and settings that people really use.
import { setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { html } from 'lit';
import '../../src/entries/form.js';
import '../../src/entries/grid.js';
import { expectAccessible } from '../support/axe.js';
import {
  button,
  centerOf,
  click,
  devTools,
  find,
  findAll,
  focused,
  inChromium,
  isUncovered,
  mount,
  press,
  type,
  until,
} from '../support/dom.js';
import { activeCell, cell, clickCell, expectCell, gate, heading, loaded, part, row, shop } from '../support/grid.js';

// Only Chromium's driver can switch media features and touch on.
const describeInChromium = inChromium(describe);

function orders(settings = {}, { store } = shop({ count: 60 })) {
  const grid = mount(html`<gw-grid .store=${store} entity="Orders" searchable style="max-height: 90dvh"></gw-grid>`);
  return loaded(Object.assign(grid, settings));
}

function input(root, path) {
  const field = () => findAll(root, 'gw-property').find((each) => each.path === path);
  return until(() => find(field(), 'input'));
}

async function orderForm() {
  const form = mount(html`<gw-form .store=${shop({ count: 3 }).store} entity="Orders" key="1"></gw-form>`);
  await loaded(await until(() => find(form, 'gw-grid')));
  return form;
}

const openPopup = (root) => until(() => find(root, ':popover-open'));

async function fromHeading(chord) {
  const grid = await orders();
  await clickCell(grid, 0, 'Order ID');
  await press('ArrowUp', document.dir === 'rtl' ? 'ArrowLeft' : 'ArrowRight', chord);
  return openPopup(grid);
}

/** Each opens something, and gives the element that must be wholly usable. */
const SCENES = {
  async 'a grid with unsaved and refused changes'() {
    const grid = await orders({ editing: 'batch', selection: 'rows', pageSize: 20, sort: [{ path: 'OrderID' }] });
    grid.selected = { all: false, keys: [3] };
    await clickCell(grid, 0, 'Name');
    await type('Changed\nA name that is far too long');
    await clickCell(grid, 0, 'Name');
    await until(() => part(grid, 'changed-cell') && part(grid, 'invalid-cell'));
    return grid;
  },
  'a column menu': () => fromHeading('Alt+ArrowDown'),
  async 'a column filter'() {
    const popup = await fromHeading('Control+Enter');
    await until(() => findAll(popup, '[type=checkbox]').length > 2);
    return popup;
  },
  async 'the filter builder'() {
    const grid = await orders({ filter: { path: 'Freight', op: 'gt', value: '3' } });
    await click(button(part(grid, 'toolbar'), 'Filter'));
    return openPopup(grid);
  },
  async 'a record in a dialog'() {
    const grid = await orders({ editing: 'dialog' });
    await grid.openRecord(2);
    await loaded(await until(() => find(part(grid, 'dialog'), 'gw-grid')));
    return part(grid, 'dialog');
  },
  async 'a form with an error'() {
    const form = await orderForm();
    await click(input(form, 'Freight'));
    await press('Control+a');
    await type('-1\n');
    await until(() => find(form, '[aria-invalid=true]'));
    return form;
  },
  async 'a calendar'() {
    const form = await orderForm();
    await click(input(form, 'Placed'));
    await press('Alt+ArrowDown');
    return openPopup(form);
  },
  async 'suggestions for a reference'() {
    const form = await orderForm();
    await click(input(form, 'Customer'));
    await press('ArrowDown');
    await until(() => findAll(form, '[role=option]').length > 2);
    return openPopup(form);
  },
};

function inEveryScene(promise, check) {
  for (const [name, open] of Object.entries(SCENES)) it(`${name} ${promise}`, async () => check(await open()));
}

async function resize(width, height) {
  await setViewport({ width, height });
  await until(() => expect([innerWidth, innerHeight]).to.eql([width, height]));
}

function nameOf(element) {
  return element.outerHTML.replace(/<!--.*?-->/g, '').slice(0, 120);
}

/** Nothing but the cells may need scrolling sideways, and what floats is wholly on screen. */
function expectToFit(scene) {
  const page = document.documentElement;
  expect(page.scrollWidth, 'the width of the page').to.be.at.most(page.clientWidth);
  const box = scene.getBoundingClientRect();
  const floats = scene.matches(':popover-open, :modal');
  if (floats) {
    expect(Math.min(box.top, box.left, innerWidth - box.right, innerHeight - box.bottom), 'its margin').to.be.at.least(
      0,
    );
  }
  const cutOff = findAll(scene, 'button, input, select, textarea').filter((control) => {
    if (!control.checkVisibility() || control.closest('.scroller')) return false;
    const { left, right, bottom } = control.getBoundingClientRect();
    return left < box.left - 1 || right > box.right + 1 || (!floats && bottom > box.bottom + 1);
  });
  expect(cutOff.map(nameOf)).to.eql([]);
}

describe('on a 360 px screen', () => {
  before(() => resize(360, 640));
  after(() => resize(800, 600));

  inEveryScene('fits', (scene) => until(() => expectToFit(scene)));

  it('leaves room for the other columns between pinned ones', async () => {
    const columns = [{ path: 'Name', pinned: 'start', width: 220 }, { path: 'Country' }, { path: 'Freight' }];
    const grid = await orders({ columns, editing: 'dialog', selection: 'rows' });
    await clickCell(grid, 0, 'Name');
    await press('ArrowRight');
    await until(() => expect(isUncovered(cell(grid, 0, 'Country'))).to.be.true);
  });
});

describe('at 200% zoom of a 1280 by 720 window', () => {
  before(() => resize(640, 360));
  after(() => resize(800, 600));

  inEveryScene('fits', (scene) => until(() => expectToFit(scene)));

  it('shows the whole calendar, though it fits neither above its field nor below', async () => {
    const calendar = await SCENES['a calendar']();
    await until(() => expect(findAll(calendar, 'td, button').every(isUncovered)).to.be.true);
  });

  it('brings every field of a dialog into view as Tab reaches it', async () => {
    const dialog = await SCENES['a record in a dialog']();
    const save = await button(dialog, 'Save');
    (await input(dialog, 'Name')).focus();
    for (let stops = 0; focused() !== save; stops++) {
      expect(stops, 'tab stops before Save').to.be.below(30);
      await press('Tab');
      const stop = focused().closest('.cell') ?? focused();
      await until(() => expect(isUncovered(stop), nameOf(stop)).to.be.true);
    }
  });
});

describe('in dark mode', () => {
  before(() => (document.documentElement.style = 'color-scheme: dark; background: #121212'));
  after(() => document.documentElement.removeAttribute('style'));

  inEveryScene('has enough contrast', expectAccessible);
});

describe('right to left', () => {
  before(() => (document.dir = 'rtl'));
  after(() => (document.dir = ''));

  inEveryScene('fits', (scene) => until(() => expectToFit(scene)));

  it('keeps a minus sign in front of its number', async () => {
    const grid = await loaded(mount(html`<gw-grid .rows=${[{ id: 1, change: -5 }]}></gw-grid>`));
    await expectCell(grid, 0, 'Change', '-5');
    const [sign, digit] = [0, 1].map((offset) => {
      const letter = new Range();
      letter.setStart(cell(grid, 0, 'Change').firstChild, offset);
      letter.setEnd(letter.startContainer, offset + 1);
      return centerOf(letter)[0];
    });
    expect(sign).to.be.below(digit);
  });

  it('starts columns on the right, and moves the way that the arrows point', async () => {
    const grid = await orders();
    grid.style.width = '400px';
    await clickCell(grid, 0, 'Order ID');
    expect(centerOf(focused())[0]).to.be.above(centerOf(grid)[0]);
    await press('ArrowLeft');
    expect(activeCell(grid)).to.eql([0, 'Customer']);
    await press('End');
    expect(centerOf(focused())[0]).to.be.below(centerOf(grid)[0]);
    expect(isUncovered(focused())).to.be.true;
  });
});

describeInChromium('with forced colours', () => {
  before(() => devTools('Emulation.setEmulatedMedia', { features: [{ name: 'forced-colors', value: 'active' }] }));
  after(() => devTools('Emulation.setEmulatedMedia', { features: [] }));

  /** The lines drawn on an element. Backgrounds and shadows are gone in this mode, so only these can show a state. */
  function linesOf(element) {
    return ['', '::before', '::after'].flatMap((pseudo) => {
      const style = getComputedStyle(element, pseudo);
      if (pseudo && style.content === 'none') return [];
      return [
        style.outlineStyle !== 'none' && `outline${pseudo}`,
        style.borderTopWidth !== '0px' && `border${pseudo}`,
        style.textDecorationLine !== 'none' && `${style.textDecorationLine}${pseudo}`,
      ].filter(Boolean);
    });
  }

  function expectToStandOut(element, plain) {
    return until(() => expect(linesOf(plain), nameOf(element)).not.to.include.members(linesOf(element)));
  }

  inEveryScene('shows where the focus is', async (scene) => {
    if (scene.matches(':popover-open, :modal')) expect(linesOf(scene)).to.include('border');
    await press('Shift');
    expect(linesOf(focused().closest('.cell') ?? focused())).to.include('outline');
  });

  it('marks selected rows, and changed and refused cells', async () => {
    const grid = await SCENES['a grid with unsaved and refused changes']();
    await clickCell(grid, 5, 'Name');
    await expectToStandOut(row(grid, 2), row(grid, 4));
    await expectToStandOut(cell(grid, 0, 'Name'), cell(grid, 4, 'Name'));
    await expectToStandOut(cell(grid, 1, 'Name'), cell(grid, 0, 'Name'));
  });

  it('marks a range of cells', async () => {
    const grid = await orders({ selection: 'range' });
    await clickCell(grid, 0, 'Name');
    await press('Shift+ArrowDown', 'Shift+ArrowDown');
    await expectToStandOut(cell(grid, 0, 'Name'), cell(grid, 4, 'Name'));
  });

  it('marks the chosen day', async () => {
    const calendar = await SCENES['a calendar']();
    await press('ArrowRight');
    await expectToStandOut(find(calendar, 'td[aria-selected=true]'), findAll(calendar, 'td').at(-1));
  });

  it('marks the suggestion that Enter would pick', async () => {
    const list = await SCENES['suggestions for a reference']();
    await press('ArrowDown');
    await expectToStandOut(find(list, '[role=option].active'), find(list, '[role=option]:not(.active)'));
  });
});

describeInChromium('with reduced motion', () => {
  const prefer = (value) =>
    devTools('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-reduced-motion', value }] });
  after(() => prefer(''));

  it('stops the spinner of a grid and of a form that are loading', async () => {
    const { store, faults } = shop();
    faults.query = () => gate().passed;
    const page = mount(
      html`<div><gw-grid .store=${store} entity="Orders"></gw-grid><gw-form .store=${store} entity="Orders" key="1"></gw-form></div>`,
    );
    const moving = () => findAll(page, '*').filter((element) => element.getAnimations().length > 0);
    await until(() => expect(moving()).to.have.length(2));
    await prefer('reduce');
    await until(() => expect(moving()).to.eql([]));
  });
});

describeInChromium('by touch', () => {
  before(async () => {
    await resize(360, 640);
    await devTools('Emulation.setTouchEmulationEnabled', { enabled: true });
  });
  after(async () => {
    await devTools('Emulation.setTouchEmulationEnabled', { enabled: false });
    await resize(800, 600);
  });

  async function tap(element) {
    const [x, y] = centerOf(await element);
    await devTools('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    await devTools('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }

  it('shows the column menu without hovering, and sorts through it', async () => {
    const grid = await orders();
    const menu = await button(heading(grid, 'Order ID'), 'Options for Order ID');
    expect(getComputedStyle(menu).opacity).to.equal('1');
    expect(Math.min(menu.offsetWidth, menu.offsetHeight)).to.be.at.least(24);
    await tap(menu);
    await tap(button(grid, 'Sort descending'));
    await expectCell(grid, 0, 'Order ID', '60');
  });

  it('edits a cell on a second tap, and only then asks for the keyboard', async () => {
    const grid = await orders({ editing: 'cell', columns: [{ path: 'Name' }] });
    await tap(cell(grid, 1, 'Name'));
    await until(() => expect([activeCell(grid), focused().inputMode]).to.eql([[1, 'Name'], 'none']));
    await tap(cell(grid, 1, 'Name'));
    await until(() => expect(focused()).to.include({ value: 'Order 2', inputMode: 'text' }));
  });

  it('opens a record and saves it', async () => {
    const service = shop();
    const grid = await orders({ editing: 'dialog' }, service);
    await tap(until(() => row(grid, 0).querySelector('button')));
    await tap(input(grid, 'Paid'));
    await tap(button(grid, 'Save'));
    await until(() => expect(service.stored('Orders', 1).Paid).to.be.false);
  });
});
