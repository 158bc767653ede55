import { expect } from 'chai';
import fc from 'fast-check';
import { html } from 'lit';
import { reuse } from '../../../src/elements/grid/core/pool.js';
import { focused, mount } from '../../support/dom.js';

describe('the pool of rows and cells', () => {
  it('leaves the DOM in the order of any keys, and never takes the focus from the anchor', () => {
    const keyLists = fc.array(
      fc
        .uniqueArray(fc.integer({ min: 1, max: 9 }))
        .chain((keys) => fc.nat(keys.length).map((at) => keys.toSpliced(at, 0, 0))),
    );
    const check = (lists) => {
      const parent = mount(html`<div></div>`);
      let views = [];
      for (const keys of lists) {
        const anchor = views.find((view) => view.key === 0);
        anchor?.element.focus();
        views = reuse(
          parent,
          views,
          keys,
          (view) => view.key,
          () => ({ element: document.createElement('button') }),
          anchor,
        );
        views.forEach((view, index) => (view.element.textContent = view.key = keys[index]));
        expect([...parent.children].map((child) => Number(child.textContent))).to.eql(keys);
        if (anchor) expect(focused()).to.equal(anchor.element);
      }
    };
    fc.assert(fc.property(keyLists, check), { seed: 7, numRuns: 100 });
  });
});
