<script setup lang="ts">
import { CircleX, Info, TriangleAlert } from 'lucide-vue-next';

defineProps<{ severity: 'error' | 'warning' | 'notice' | 'info' }>();
const ICONS = { error: CircleX, warning: TriangleAlert, notice: Info, info: Info };
</script>

<template>
  <component
    :is="ICONS[severity]"
    :size="14"
    class="severity"
    :class="ICONS[severity] === Info ? 'muted' : severity"
    role="img"
    :aria-label="severity"
  />
</template>

<style scoped>
.severity {
  flex: none;
}
</style>
