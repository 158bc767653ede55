<script setup lang="ts">
import type { RenderContext } from 'gridwright';
import { onUnmounted, ref } from 'vue';
import { countBadge } from '../shop.js';

defineProps<{ context: RenderContext }>();
const marked = ref(false);
onUnmounted(countBadge());
</script>

<template>
  <button @click="marked = true">{{ context.value }} left{{ marked ? ' ✓' : '' }}</button>
</template>
