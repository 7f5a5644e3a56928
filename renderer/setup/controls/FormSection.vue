<script setup lang="ts">
defineProps<{ title?: string; help?: string }>();
</script>

<template>
  <section class="form-section" :aria-label="title">
    <header v-if="title">
      <h3>{{ title }}</h3>
      <slot name="action" />
    </header>
    <p v-if="help" class="help">{{ help }}</p>
    <slot />
  </section>
</template>

<style scoped>
.form-section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  padding: 10px 12px 12px;
  border-bottom: 1px solid var(--border);
}
header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
}
h3 {
  margin: 0;
  font-size: inherit;
  font-weight: 600;
}
header + .help {
  margin-top: -6px;
}
</style>
