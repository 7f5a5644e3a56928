<script setup lang="ts">
// Which point of a design the study's own plots and tables are those of.
import { computed } from 'vue';
import { describeSet } from '../../../solver/report/design/point-sheet.ts';
import type { RunResults } from '../../../solver/service/protocol.ts';
import { useDesign } from '../../model/design.ts';
import { attempt } from '../../model/feedback.ts';
import ChoiceInput from '../../setup/controls/ChoiceInput.vue';

/** The table of points reaches the rest. */
const MOST_LISTED = 500;

const props = defineProps<{ results: RunResults }>();
const design = useDesign();

const current = computed(() => design.opened?.point ?? props.results.summary.design?.shown?.point);
const listed = computed(() =>
  (props.results.design?.points ?? []).filter(
    ({ point, failure }) => !failure && (point <= MOST_LISTED || point === current.value),
  ),
);
const choices = computed(() =>
  Object.fromEntries(listed.value.map(({ point, set }) => [point, `Point ${point}: ${describeSet(set, 4)}`])),
);

async function choose(number?: string): Promise<void> {
  const record = listed.value.find(({ point }) => `${point}` === number);
  if (record) await attempt(() => design.open(record));
}
</script>

<template>
  <ChoiceInput
    v-if="current"
    label="Shown point"
    :model-value="`${current}`"
    :choices="choices"
    @update:model-value="choose"
  />
</template>
