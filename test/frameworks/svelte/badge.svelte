<script>
  import { countBadge } from '../shop.js';

  let { context } = $props();
  let marked = $state(false);
  $effect(countBadge);
</script>

<button onclick={() => (marked = true)}>{context.value} left{marked ? ' ✓' : ''}</button>
