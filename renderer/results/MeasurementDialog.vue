<!-- Asks what the columns of a measured table hold, where the file does not say. -->
<script setup lang="ts">
import { NButton, NModal } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { IGNORE, MEANINGS } from '../../solver/case/measured.ts';
import { useMeasurements } from './measurements.ts';
import PlotChoice from './PlotChoice.vue';

const CHOICES = [
  { value: IGNORE, label: 'Leave out' },
  ...[...MEANINGS].map(([value, { label }]) => ({ value, label })),
];
const MARKS = [
  { value: 'found', label: 'As the file shows' },
  { value: '.', label: 'Point, as in 1.5' },
  { value: ',', label: 'Comma, as in 1,5' },
];

const measurements = useMeasurements();
const columns = computed(() => measurements.unsettled?.columns);
const meanings = ref<(string | undefined)[]>([]);
const decimal = ref('found');
watch(
  columns,
  (now = []) => {
    meanings.value = now.map(({ meaning }) => meaning);
    decimal.value = 'found';
  },
  { immediate: true },
);

async function read(path: string): Promise<void> {
  const chosen = meanings.value.map((meaning = IGNORE, i) => [`column${i + 1}`, meaning] as const);
  await measurements.read(path, {
    ...Object.fromEntries(chosen),
    ...(decimal.value !== 'found' && { decimal: decimal.value }),
  });
}
</script>

<template>
  <NModal
    v-if="measurements.unsettled"
    show
    preset="card"
    size="small"
    title="What do the columns hold?"
    aria-label="What do the columns hold?"
    :style="{ width: 'min(640px, 90vw)' }"
    @update:show="measurements.unsettled = undefined"
  >
    <p class="warning" role="alert">{{ measurements.unsettled.problem }}</p>
    <div class="columns">
      <template v-for="({ heading, samples }, i) in columns" :key="i">
        <span class="ellipsis" :title="heading">{{ heading || `Column ${i + 1}` }}</span>
        <span class="muted ellipsis">{{ samples.join(' │ ') }}</span>
        <PlotChoice v-model="meanings[i]" :label="`Column ${i + 1} holds`" :options="CHOICES" />
      </template>
      <span class="decimal">Decimal mark</span>
      <PlotChoice v-model="decimal" label="Decimal mark" :options="MARKS" />
    </div>
    <footer>
      <NButton size="small" @click="measurements.unsettled = undefined">Cancel</NButton>
      <NButton
        size="small"
        type="primary"
        :disabled="meanings.includes(undefined)"
        @click="read(measurements.unsettled.path)"
      >
        Import
      </NButton>
    </footer>
  </NModal>
</template>

<style scoped>
p {
  margin: 0 0 12px;
  overflow-wrap: anywhere;
}
.columns {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) 180px;
  align-items: center;
  gap: 6px 12px;
  max-height: 50vh;
  overflow-y: auto;
}
.decimal {
  grid-column: span 2;
}
footer {
  display: flex;
  justify-content: flex-end;
  gap: 8px;
  margin-top: 16px;
}
</style>
