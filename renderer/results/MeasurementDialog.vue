<script setup lang="ts">
// Asks what the columns of a measured table hold, where the file does not say.
import { NButton } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { IGNORE, MEANINGS } from '../../solver/case/measured.ts';
import ChoiceInput from '../setup/controls/ChoiceInput.vue';
import ModalDialog from '../setup/controls/ModalDialog.vue';
import { useMeasurements } from './measurements.ts';

const CHOICES: Record<string, string> = {
  [IGNORE]: 'Leave out',
  ...Object.fromEntries([...MEANINGS].map(([id, { label }]) => [id, label])),
};
const MARKS: Record<string, string> = { found: 'As the file shows', '.': 'Point, as in 1.5', ',': 'Comma, as in 1,5' };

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
  <ModalDialog
    v-if="measurements.unsettled"
    title="What do the columns hold?"
    :width="640"
    @close="measurements.unsettled = undefined"
  >
    <p class="warning" role="alert">{{ measurements.unsettled.problem }}</p>
    <div class="columns">
      <template v-for="({ heading, samples }, i) in columns" :key="i">
        <span class="ellipsis" :title="heading">{{ heading || `Column ${i + 1}` }}</span>
        <span class="muted ellipsis">{{ samples.join(' │ ') }}</span>
        <ChoiceInput v-model="meanings[i]" :label="`Column ${i + 1} holds`" :choices="CHOICES" />
      </template>
      <span class="decimal">Decimal mark</span>
      <ChoiceInput v-model="decimal" label="Decimal mark" :choices="MARKS" />
    </div>
    <template #buttons>
      <NButton size="small" @click="measurements.unsettled = undefined">Cancel</NButton>
      <NButton
        size="small"
        type="primary"
        :disabled="meanings.includes(undefined)"
        :loading="measurements.reading"
        @click="read(measurements.unsettled.path)"
      >
        Import
      </NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
p {
  margin: 0;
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
</style>
