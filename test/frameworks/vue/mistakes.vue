<!-- Compiled, never shown. -->
<script setup lang="ts">
import 'gridwright/vue';
</script>

<template>
  <!-- @vue-expect-error an unknown mode -->
  <gw-grid editing="cells" />
  <!-- @vue-expect-error not in this event -->
  <gw-grid @gw-load="(event) => event.detail.rows" />
</template>
