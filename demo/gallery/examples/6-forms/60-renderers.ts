/*
 * Custom renderers
 * Register a viewer and an editor for your own data type, and both the form and the grid use them. Save the form,
 * and the grid follows. A registry may belong to one `gw-source`, as here, or to the whole page.
 * @standalone
 */
import { createStore, html, memory, RendererRegistry, type RenderResult } from 'gridwright';

const renderers = new RendererRegistry();

renderers.register({
  dataType: 'rating',
  mode: 'view',
  render: ({ value }) =>
    html`<span role="img" aria-label="${value} of 5">${'★'.repeat(Number(value)).padEnd(5, '☆')}</span>`,
});

renderers.register({
  dataType: 'rating',
  mode: 'edit',
  render: ({ value, set, label, readOnly }) => html`
    <input type="range" min="1" max="5" aria-label=${label} .value=${String(value)} ?disabled=${readOnly}
      @input=${(event: Event) => set((event.target as HTMLInputElement).valueAsNumber)} />
  `,
});

const store = createStore({
  adapter: memory({
    Teas: ['Assam', 'Darjeeling', 'Oolong', 'Sencha'].map((name, id) => ({ id, name, rating: 5 - id })),
  }),
  schema: { Teas: { columns: ['name', 'rating'], properties: { rating: { type: 'integer', dataType: 'rating' } } } },
});

export default (): RenderResult => html`
  <gw-source .store=${store} .renderers=${renderers}>
    <div class="columns">
      <gw-grid class="short" entity="Teas" editing="cell" operations="edit"></gw-grid>
      <gw-form entity="Teas" key="2">
        <gw-property path="name"></gw-property>
        <gw-property path="rating"></gw-property>
        <gw-save-button></gw-save-button>
      </gw-form>
    </div>
  </gw-source>
`;
