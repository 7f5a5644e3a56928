<script setup lang="ts">
import { Plus } from 'lucide-vue-next';
import { NButton } from 'naive-ui';
</script>

<template>
  <NButton size="tiny" quaternary type="primary">
    <template #icon><Plus :size="13" /></template>
    <slot />
  </NButton>
</template>
