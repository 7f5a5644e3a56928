<script setup lang="ts">
// The results of a tolerance analysis, once it has a model.
import { computed } from 'vue';
import type { Run } from '../../../../electron/api.ts';
import { MODEL_FILE, parseModel, type ToleranceModel } from '../../../../solver/design/tolerance/model.ts';
import { TOLERANCE_PREFIX } from '../../../../solver/design/tolerance/tables.ts';
import { InputError } from '../../../../solver/errors.ts';
import type { RunResults } from '../../../../solver/service/protocol.ts';
import ToleranceCharts from './ToleranceCharts.vue';

const props = defineProps<{ run: Run; results: RunResults }>();

const found = computed((): { model?: ToleranceModel; error?: string } => {
  const bytes = props.results.design?.files[MODEL_FILE];
  try {
    return bytes instanceof Uint8Array ? { model: parseModel(bytes, MODEL_FILE) } : { error: props.run.error };
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
});
const tables = computed(() =>
  props.results.tables.map(({ name }) => name).filter((name) => name.startsWith(TOLERANCE_PREFIX)),
);
</script>

<template>
  <ToleranceCharts v-if="found.model" :model="found.model" :tables />
  <p v-else-if="found.error" class="error" role="alert">{{ found.error }}</p>
  <p v-else class="muted">
    {{ results.summary.design?.points }} of {{ results.summary.design?.planned }} points are done. The bands and the
    yield need them all.
  </p>
</template>

<style scoped>
p {
  margin: auto;
  padding: 24px;
}
</style>
