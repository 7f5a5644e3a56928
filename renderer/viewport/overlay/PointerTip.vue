<!-- Text beside the pointer. Near an edge it opens the other way, so that it stays in the view. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Pixel, View } from '../camera.ts';

const ROOM = 250;

const props = defineProps<{ at: Pixel; view: View }>();

const style = computed(() => {
  const { width, height } = props.view;
  const [x, y] = [width, height].map((size, axis) => Math.max(0, Math.min(size, props.at[axis])));
  return {
    ...(x < Math.max(0.5 * width, width - ROOM) ? { left: `${x + 14}px` } : { right: `${width - x + 8}px` }),
    ...(y < 0.8 * height ? { top: `${y + 16}px` } : { bottom: `${height - y + 8}px` }),
  };
});
</script>

<template>
  <div class="tip" role="tooltip" :style><slot /></div>
</template>

<style scoped>
.tip {
  position: absolute;
  padding: 2px 7px;
  border: 1px solid var(--border);
  border-radius: 3px;
  background: var(--surface-raised);
  font-size: 12px;
  overflow-wrap: anywhere;
  white-space: pre-line;
  pointer-events: none;
}
</style>
