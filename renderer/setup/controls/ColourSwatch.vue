<script setup lang="ts">
defineProps<{ colour: string }>();
</script>

<template>
  <span class="swatch" :style="{ background: colour }" />
</template>

<style scoped>
.swatch {
  display: inline-block;
  flex: none;
  width: 11px;
  height: 11px;
  border-radius: 2px;
  box-shadow: inset 0 0 0 1px rgb(0 0 0 / 25%);
}
</style>
