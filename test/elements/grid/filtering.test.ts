import { expect } from 'chai';
import { html, render } from 'lit';
import '../../../src/entries/grid.js';
import { expectAccessible } from '../../support/axe.js';
import {
  button,
  click,
  devTools,
  find,
  findAll,
  focused,
  isChromium,
  mount,
  press,
  textOf,
  type,
  until,
} from '../../support/dom.js';
import { activeCell, expectColumn, heading, loaded, part, shop } from '../../support/grid.js';

async function openFilter(grid, label) {
  heading(grid, label).focus();
  await press('Control+Enter');
  return until(() => find(grid, '.filter-form'));
}

/** Chooses from a drop-down by typing the option's text. */
async function choose(select, text) {
  select.focus();
  await type(text.split(' ')[0]);
  for (let tries = 0; textOf(select.selectedOptions[0]) !== text && tries < 10; tries++) await press('ArrowDown');
  expect(textOf(select.selectedOptions[0])).to.equal(text);
}

const tick = async (form, text) =>
  click(await until(() => findAll(form, 'label').find((each) => textOf(each) === text) ?? null));
const chips = (grid) => findAll(grid, '[part=chip]').map(textOf);
const expectTotal = (grid, total) => until(() => expect(grid.total).to.equal(total));
const orders = (options) =>
  loaded(
    mount(
      html`<gw-grid .store=${(options?.store ? options : shop(options)).store} entity="Orders" searchable></gw-grid>`,
    ),
  );

describe('column filters', () => {
  it('filters text from the button in the heading, and a chip takes it away', async () => {
    const grid = await orders();
    await click(button(grid, 'Filter Name'));
    await until(() => find(grid, '.filter-form'));
    await type('r 29');
    await press('Enter');
    await expectTotal(grid, 11);
    await until(() => expect(chips(grid)).to.eql(['Name contains r 29']));
    await click(button(grid, 'Remove filter: Name contains r 29'));
    await expectTotal(grid, 300);
    expect(grid.filter).to.be.undefined;
  });

  it('gives a message and makes no request for text that is no number', async () => {
    const service = shop();
    const grid = await orders(service);
    const form = await openFilter(grid, 'Order ID');
    await type('abc');
    await press('Enter');
    expect(textOf(form.querySelector('[role=alert]'))).to.equal('Enter a whole number.');
    expect(focused().value).to.equal('abc');
    expect(service.queries).to.have.length(1);
    await expectAccessible(grid);
  });

  it('joins several conditions on a column, and shows them again', async () => {
    const grid = await orders();
    const form = await openFilter(grid, 'Freight');
    await choose(form.querySelector('select'), 'is less than');
    await click(form.querySelector('input'));
    await type('3');
    await click(button(form, 'Add condition'));
    await click(form.querySelectorAll('input')[1]);
    await type('200.5');
    await choose(form.querySelector('[aria-label=Match]'), 'Match any');
    await click(button(form, 'Apply'));
    await expectColumn(grid, 'Name', ['Order 1', 'Order 2', 'Order 200']);
    const again = await openFilter(grid, 'Freight');
    expect([...again.querySelectorAll('input')].map(({ value }) => value)).to.eql(['3.00', '200.50']);
  });

  it('lists distinct values to tick, the empty one too, and keeps the other filters', async () => {
    const grid = await orders();
    grid.filter = { path: 'OrderID', op: 'le', value: 8 };
    await expectTotal(grid, 8);
    const form = await openFilter(grid, 'Country');
    await tick(form, 'Germany');
    await tick(form, '(Empty)');
    await click(button(form, 'Apply'));
    await expectColumn(grid, 'Name', ['Order 2', 'Order 4', 'Order 6', 'Order 8']);
    await until(() => expect(chips(grid)).to.eql(['Order ID is at most 8', 'Country is Germany, (Empty)']));
  });

  it('lists references by title and filters by their keys', async () => {
    const grid = await orders({ can: { filterRelated: false } });
    const form = await openFilter(grid, 'Customer');
    await tick(form, 'Bon app');
    await click(button(form, 'Apply'));
    await expectTotal(grid, 100);
    expect(grid.filter).to.eql({ path: 'CustomerID', op: 'in', value: ['BONAP'] });
    await until(() => expect(chips(grid)).to.eql(['Customer is Bon app']));
  });

  it('offers only the tests that the service can do', async () => {
    const grid = await orders({ can: { operators: ['eq', 'contains'], not: false, or: false, groups: false } });
    const form = await openFilter(grid, 'Name');
    expect([...form.querySelectorAll('option')].map(textOf)).to.eql(['contains', 'is']);
    expect(form.querySelector('.values')).to.be.null;
  });

  it('never drops the fixed filter', async () => {
    const grid = await orders();
    grid.fixedFilter = { path: 'Paid', op: 'eq', value: true };
    await expectTotal(grid, 150);
    await click(button(await openFilter(grid, 'Paid'), 'Clear'));
    await loaded(grid);
    expect(grid.total).to.equal(150);
    expect(chips(grid)).to.be.empty;
  });

  it("finds an instant by its day on this device's calendar", async () => {
    if (isChromium) await devTools('Emulation.setTimezoneOverride', { timezoneId: 'Australia/Brisbane' });
    try {
      const times = [
        [15, 23],
        [16, 6],
        [17, 0],
      ].map(([day, hour], id) => ({ id, at: new Date(2021, 8, day, hour).toISOString() }));
      if (isChromium) expect(times[1].at).to.equal('2021-09-15T20:00:00.000Z');
      const grid = await loaded(mount(html`<gw-grid lang="en-GB" .rows=${times}></gw-grid>`));
      await openFilter(grid, 'At');
      await type('16/09/2021');
      await press('Enter');
      await expectTotal(grid, 1);
      await expectColumn(grid, 'At', ['16/09/2021, 06:00']);
    } finally {
      if (isChromium) await devTools('Emulation.setTimezoneOverride', { timezoneId: '' });
    }
  });

  it('stays open and unclipped two shadow roots deep in a modal dialog, and Escape closes only it', async () => {
    const dialog = mount(html`<dialog style="height: 160px; width: 600px; overflow: hidden"><div></div></dialog>`);
    const inner = dialog.firstElementChild
      .attachShadow({ mode: 'open' })
      .appendChild(document.createElement('div'))
      .attachShadow({ mode: 'open' });
    render(html`<gw-grid style="height: 150px" .store=${shop().store} entity="Orders"></gw-grid>`, inner);
    dialog.showModal();
    const grid = await loaded(inner.querySelector('gw-grid'));
    const form = await openFilter(grid, 'Country');
    await tick(form, 'Germany');
    const apply = (await button(form, 'Apply')).getBoundingClientRect();
    expect(apply.top).to.be.above(dialog.getBoundingClientRect().bottom);
    expect(textOf(grid.shadowRoot.elementFromPoint(apply.left + 5, apply.top + 5))).to.equal('Apply');
    await press('Escape');
    expect(part(grid, 'popup')).to.be.null;
    expect(dialog.open).to.be.true;
    expect(activeCell(grid)).to.eql([-1, 'Country']);
  });
});

describe('the filter builder', () => {
  it('nests a group of alternatives inside the other conditions', async () => {
    const grid = await orders();
    await click(button(grid, 'Filter'));
    const form = await until(() => find(grid, '.filter-form'));
    const fill = async (index, column, text) => {
      const rule = () => form.querySelectorAll('.rule')[index];
      await choose(rule().querySelector('select'), column);
      await click(rule().querySelector('input'));
      await type(text);
    };
    await fill(0, 'Country', 'fra');
    await click(button(form, 'Add group'));
    await fill(1, 'Name', 'r 29');
    await click(button(form.querySelector('.rules .rules'), 'Add condition'));
    await fill(2, 'Order ID', '5');
    await expectAccessible(grid);
    await press('Enter');
    await expectColumn(grid, 'Name', ['Order 5', 'Order 29', 'Order 293', 'Order 297']);
    await until(() => expect(chips(grid)).to.eql(['Country contains fra', 'Name contains r 29 or Order ID is 5']));
  });

  it('keeps a condition that it has no form for', async () => {
    const grid = await orders();
    const filter = (grid.filter = { path: 'Lines', op: 'any', filter: { path: 'Item', op: 'eq', value: 'Item 7.1' } });
    await expectTotal(grid, 1);
    await click(button(grid, 'Filter'));
    await click(button(grid, 'Apply'));
    expect(grid.filter).to.eql(filter);
    await until(() => expect(chips(grid)).to.eql(['Any of Lines: Item is Item 7.1']));
  });
});
