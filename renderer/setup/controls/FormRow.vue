<script setup lang="ts">
defineProps<{ label: string; help?: string }>();
</script>

<template>
  <div class="form-row">
    <span class="label">{{ label }}</span>
    <div class="cells"><slot /></div>
    <p v-if="help" class="help">{{ help }}</p>
  </div>
</template>

<style scoped>
.form-row {
  display: grid;
  grid-template-columns: 88px minmax(0, 1fr);
  gap: 2px 8px;
}
.label {
  padding-top: 4px;
}
.help {
  grid-column: 2;
}
</style>
