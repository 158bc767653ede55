<script setup lang="ts">
import 'gridwright';
import 'gridwright/vue';
import { mountRenderer } from 'gridwright/mount';
import { h, ref, render, type Ref } from 'vue';
import { customerStore, products, summary, type Product } from '../shop.js';
import Badge from './badge.vue';

// Deeply reactive on purpose, the store too.
const store = ref(customerStore()) as Ref<ReturnType<typeof customerStore>>;
const rows = ref(products('Tea'));
const shown = ref(true);
const saved = ref('');

const badge = mountRenderer((host, first) => {
  render(h(Badge, { context: first }), host);
  return { update: (context) => render(h(Badge, { context }), host), unmount: () => render(null, host) };
});
</script>

<template>
  <button @click="rows = products('Coffee')">Replace</button>
  <button @click="shown = false">Remove</button>
  <output id="summary">{{ summary(rows) }}</output>
  <output id="saved">{{ saved }}</output>
  <gw-grid
    v-if="shown"
    id="products"
    :rows="rows"
    editing="cell"
    selection="range"
    @gw-rows-change="(event) => (rows = event.detail.rows as Product[])"
  >
    <gw-column path="name" />
    <gw-column path="stock" :render="badge" :width="160" />
  </gw-grid>
  <gw-source :store="store">
    <gw-grid id="customers" entity="Customers" />
    <gw-form
      entity="Customers"
      :record-key="2"
      @gw-saved="(event) => (saved = `Saved ${event.detail.record.get('company')}`)"
    />
  </gw-source>
</template>
