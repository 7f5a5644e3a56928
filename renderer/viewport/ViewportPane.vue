<script setup lang="ts">
defineProps<{ mode: 'model' | 'mesh' | 'fields' }>();
</script>

<template>
  <div class="viewport" :data-mode="mode" />
</template>
