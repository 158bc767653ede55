import { expect } from 'chai';
import { html } from 'lit';
import '../../../src/entries/grid.js';
import { expectAccessible } from '../../support/axe.js';
import {
  button,
  centerOf,
  click,
  devTools,
  drag,
  findAll,
  inChromium,
  mount,
  nextFrame,
  press,
  textOf,
  until,
} from '../../support/dom.js';
import { cell, expectCell, expectColumn, heading, headings, loaded, part, row, shop } from '../../support/grid.js';

const columns = ['Name', 'Country', 'Freight', 'Placed'].map((path) => ({ path, width: 150 }));
const orders = (settings = {}) =>
  loaded(
    Object.assign(
      mount(html`<gw-grid .store=${shop().store} entity="Orders" .columns=${columns}></gw-grid>`),
      settings,
    ),
  );
const expectOrder = (grid, labels) => until(() => expect(headings(grid).map((each) => each.ariaLabel)).to.eql(labels));
const expectWidth = (grid, label, width) => until(() => expect(cell(grid, 0, label).offsetWidth).to.equal(width));

async function fromMenu(grid, label, entry) {
  await click(button(grid, `Options for ${label}`));
  await click(button(grid, entry));
}

describe('columns', () => {
  it('resize by dragging their edge, without sorting', async () => {
    const grid = await orders();
    const [x, y] = centerOf(heading(grid, 'Name').querySelector('.resizer'));
    await drag([x, y], [x + 60, y]);
    await expectWidth(grid, 'Name', 210);
    expect(grid.sort).to.be.empty;
  });

  inChromium(it)('resize by touch', async () => {
    const grid = await orders();
    const [x, y] = centerOf(heading(grid, 'Name').querySelector('.resizer'));
    for (const [type, offset] of [['touchStart', 0], ['touchMove', 30], ['touchMove', 50], ['touchEnd']]) {
      await devTools('Input.dispatchTouchEvent', {
        type,
        touchPoints: offset === undefined ? [] : [{ x: x + offset, y }],
      });
    }
    await expectWidth(grid, 'Name', 200);
  });

  it('resize and move with the keyboard', async () => {
    const grid = await orders();
    grid.focus();
    await press('Shift+ArrowRight', 'Shift+ArrowRight');
    await expectWidth(grid, 'Name', 182);
    await press('Control+Shift+ArrowRight');
    await expectOrder(grid, ['Country', 'Name', 'Freight', 'Placed']);
    await until(() => expect(grid.shadowRoot.activeElement).to.equal(heading(grid, 'Name')));
  });

  it('resize from the menu, for a pointer that cannot drag', async () => {
    const grid = await orders();
    await fromMenu(grid, 'Name', 'Wider');
    await expectWidth(grid, 'Name', 198);
    await fromMenu(grid, 'Name', 'Narrower');
    await expectWidth(grid, 'Name', 150);
  });

  it('move by dragging', async () => {
    const grid = await orders();
    await drag(centerOf(heading(grid, 'Placed').querySelector('.label')), centerOf(heading(grid, 'Country')));
    await expectOrder(grid, ['Name', 'Placed', 'Country', 'Freight']);
    await expectCell(grid, 0, 'Country', 'France');
    expect(grid.sort).to.be.empty;
  });

  it('fit to their content', async () => {
    const grid = await loaded(
      mount(
        html`<gw-grid .rows=${[{ text: 'A rather long text that needs room' }]} .columns=${[{ path: 'text', width: 100 }]}></gw-grid>`,
      ),
    );
    await fromMenu(grid, 'Text', 'Fit to content');
    await until(() => expect(cell(grid, 0, 'Text').offsetWidth).to.be.within(200, 330));
    expect(cell(grid, 0, 'Text').scrollWidth).to.be.at.most(cell(grid, 0, 'Text').offsetWidth);
  });

  it('pin at either side, and stay there while the rest scrolls', async () => {
    const grid = await orders({
      columns: ['Name', 'Country', 'Freight', 'Placed', 'Paid', 'OrderID', 'Customer'].map((path) => ({
        path,
        width: 220,
      })),
    });
    await fromMenu(grid, 'Freight', 'Pin left');
    await fromMenu(grid, 'Name', 'Pin right');
    await until(() => expect(heading(grid, 'Name').ariaColIndex).to.equal('7'));
    part(grid, 'scroller').scrollLeft = 200;
    await nextFrame();
    const frame = part(grid, 'scroller').getBoundingClientRect();
    expect(cell(grid, 0, 'Freight').getBoundingClientRect().left).to.be.closeTo(frame.left, 1);
    expect(cell(grid, 0, 'Name').getBoundingClientRect().right).to.be.closeTo(
      frame.left + part(grid, 'scroller').clientWidth,
      1,
    );
  });

  it('hide from the menu, and come back through the chooser', async () => {
    const grid = await orders();
    grid.focus();
    await press('ArrowRight', 'Alt+ArrowDown');
    await button(grid, 'Hide column');
    await expectAccessible(grid);
    await press('End', 'ArrowUp', 'Enter');
    await expectOrder(grid, ['Name', 'Freight', 'Placed']);
    await fromMenu(grid, 'Name', 'Choose columns…');
    await click(await until(() => findAll(grid, 'label').find((each) => textOf(each) === 'Country') ?? null));
    await expectColumn(grid, 'Country', ['France', 'Germany']);
  });

  it('stand under grouped headings', async () => {
    const grid = await orders({
      columns: columns.map((column, index) => ({ ...column, group: index > 1 ? 'Shipping' : undefined })),
    });
    const over = await until(() => grid.shadowRoot.querySelector('.spanning [role=columnheader]'));
    expect([textOf(over), over.ariaColIndex, over.ariaColSpan, over.offsetWidth]).to.eql(['Shipping', '3', '2', 300]);
    expect(part(grid, 'scroller').ariaRowCount).to.equal('302');
    await expectAccessible(grid);
  });

  it('wrap, with each row as tall as its text', async () => {
    const rows = Array.from({ length: 2000 }, (_, id) => ({ id, text: 'word '.repeat(id % 3 ? 1 : 30) }));
    const grid = await loaded(
      mount(
        html`<gw-grid .rows=${rows} .columns=${[{ path: 'id' }, { path: 'text', width: 200, wrap: true }]}></gw-grid>`,
      ),
    );
    const box = (index) => row(grid, index).getBoundingClientRect();
    await until(() => expect(box(0).height).to.be.above(72));
    await until(() => expect(box(4).top).to.be.closeTo(box(3).bottom, 0.5));
    grid.focus();
    await press('Control+End');
    await expectCell(grid, 1999, 'ID', '1999');
    await until(() => expect(box(1999).bottom).to.be.closeTo(grid.getBoundingClientRect().bottom, 2));
    expect(box(1999).top).to.be.closeTo(box(1998).bottom, 0.5);
  });
});

describe('grid state', () => {
  const state = {
    version: 1,
    columns: [
      { path: 'Freight', width: 90, pinned: 'start' },
      { path: 'Name' },
      { path: 'Country', hidden: true },
      { path: 'Placed' },
    ],
    sort: [{ path: 'Freight', direction: 'desc' }],
    filter: { path: 'Paid', op: 'eq', value: true },
    search: 'order',
    groups: [],
    page: 1,
  };
  afterEach(() => localStorage.clear());

  it('of version 1 is restored whole, with one request', async () => {
    const { store, queries } = shop();
    const grid = mount(
      html`<gw-grid .store=${store} entity="Orders" page-size="10" .columns=${columns} .state=${state}></gw-grid>`,
    );
    await expectColumn(grid, 'Name', ['Order 279']);
    await expectOrder(grid, ['Freight', 'Name', 'Placed']);
    expect(JSON.parse(JSON.stringify(grid.state))).to.eql(state);
    expect(queries).to.have.length(1);
  });

  it('is ignored piece by piece where it is stale or damaged', async () => {
    const grid = await orders({
      state: {
        version: 1,
        columns: [null, { path: 'Gone' }, { path: 'Placed', width: -4, hidden: 'yes' }, { path: 'Name', width: 99 }],
        sort: [{ path: 'Gone' }, 7, { path: 'Freight', direction: 'desc' }],
        filter: { and: [{ path: 'Freight', op: 'lt', value: 'abc' }, { path: 'OrderID', op: 'lt', value: 10 }, null] },
        search: {},
        groups: ['Gone'],
        page: -1,
      },
    });
    await expectColumn(grid, 'Name', ['Order 9']);
    await expectWidth(grid, 'Name', 99);
    await expectWidth(grid, 'Placed', 150);
    for (const junk of [null, 'text', [], { version: 99, sort: [] }]) {
      grid.state = junk;
      await grid.updateComplete;
      expect(grid.sort).to.have.length(1);
    }
  });

  for (const persist of ['local', 'url']) {
    it(`outlives the grid with persist="${persist}"`, async () => {
      const address = location.href;
      try {
        const first = await orders({ persist });
        const changes = [];
        first.addEventListener('gw-state-change', ({ detail }) => changes.push(detail.state.sort));
        await click(heading(first, 'Country'));
        await fromMenu(first, 'Placed', 'Hide column');
        await expectOrder(first, ['Name', 'Country', 'Freight']);
        expect(changes[0]).to.eql([{ path: 'Country', direction: 'asc' }]);
        first.remove();
        const second = await orders({ persist });
        await expectColumn(second, 'Name', ['Order 4']);
        await expectOrder(second, ['Name', 'Country', 'Freight']);
      } finally {
        history.replaceState(null, '', address);
      }
    });
  }

  it('starts afresh from storage that is not JSON', async () => {
    localStorage.setItem('gridwright:grid:Orders', '{"version":1,"so');
    await expectColumn(await orders({ persist: 'local' }), 'Name', ['Order 1']);
  });
});
