<script>
  import 'gridwright';
  import { mountRenderer } from 'gridwright/mount';
  import { mount, unmount } from 'svelte';
  import { customerStore, products, summary } from '../shop.js';
  import Badge from './badge.svelte';

  const store = customerStore();
  let rows = $state(products('Tea'));
  let shown = $state(true);
  let saved = $state('');

  const badge = mountRenderer((target, first) => {
    let context = $state.raw(first);
    const component = mount(Badge, { target, props: { get context() { return context; } } });
    return { update: (next) => (context = next), unmount: () => unmount(component) };
  });
</script>

<button onclick={() => (rows = products('Coffee'))}>Replace</button>
<button onclick={() => (shown = false)}>Remove</button>
<output id="summary">{summary(rows)}</output>
<output id="saved">{saved}</output>
{#if shown}
  <gw-grid id="products" {rows} editing="cell" selection="range" ongw-rows-change={({ detail }) => (rows = detail.rows)}>
    <gw-column path="name"></gw-column>
    <gw-column path="stock" render={badge} width="160"></gw-column>
  </gw-grid>
{/if}
<gw-source {store}>
  <gw-grid id="customers" entity="Customers"></gw-grid>
  <gw-form entity="Customers" key="2" ongw-saved={({ detail }) => (saved = `Saved ${detail.record.get('company')}`)}></gw-form>
</gw-source>
