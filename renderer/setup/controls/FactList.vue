<script setup lang="ts">
defineProps<{ facts: Record<string, string | number | undefined> }>();
</script>

<template>
  <dl>
    <template v-for="(value, name) in facts" :key="name">
      <template v-if="value !== undefined">
        <dt class="muted">{{ name }}</dt>
        <dd>{{ typeof value === 'number' ? value.toLocaleString('en') : value }}</dd>
      </template>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 88px minmax(0, 1fr);
  gap: 3px 8px;
  margin: 0;
}
dd {
  margin: 0;
  overflow-wrap: anywhere;
}
</style>
