import { expect } from 'chai';
import { html } from 'lit';
import '../../src/elements/source/define.js';
import { mount } from '../support/dom.js';

describe('gw-source', () => {
  it('keeps its store while its settings stay equal', () => {
    const source = mount(html`<gw-source adapter="odata" src="/a" .options=${{ retries: 1 }}></gw-source>`);
    const { store } = source;
    source.options = { retries: 1 };
    expect(source.store).to.equal(store);
    source.src = '/b';
    expect(source.store).not.to.equal(store);
  });
});
