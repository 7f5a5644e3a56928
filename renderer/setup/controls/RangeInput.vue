<script setup lang="ts">
import { computed } from 'vue';
import type { Range, Value } from '../../../solver/case/schema.ts';
import type { SweptKind } from '../../../solver/case/sweep.ts';
import { useValues } from '../../model/values.ts';
import { formatValue } from '../../model/wording.ts';
import ChoiceInput from './ChoiceInput.vue';
import ValueInput from './ValueInput.vue';

const props = defineProps<{ label: string; kind: SweptKind }>();
const range = defineModel<Range>({ required: true });
const values = useValues();

/** Changing between a step and a count keeps the values as they are, as nearly as it can. */
const spacing = computed({
  get: () => (range.value.count === undefined ? 'step' : 'count'),
  set(next) {
    const { from, to } = range.value;
    const all = values.sweep(range.value, props.kind, true) ?? [];
    if (next === 'count') return void (range.value = { from, to, count: Math.max(2, all.length) });
    const step = Math.abs(all[1] - all[0]) || 1;
    range.value = {
      from,
      to,
      step: props.kind === 'angle' ? Number(step.toPrecision(10)) : formatValue(step, 'frequency', 10),
    };
  },
});

function change(key: keyof Range, value: Value | undefined): void {
  range.value = { ...range.value, [key]: value };
}
</script>

<template>
  <div class="cells two">
    <ValueInput
      v-for="end in ['from', 'to'] as const"
      :key="end"
      :model-value="range[end]"
      :label="`${label} ${end}`"
      :tag="end"
      :prefix="end"
      :kind="kind"
      :limit="kind === 'frequency' ? 'positive' : undefined"
      @update:model-value="change(end, $event)"
    />
  </div>
  <div class="cells two">
    <ChoiceInput v-model="spacing" :label="`${label} spacing`" :choices="{ step: 'Step', count: 'Count' }" />
    <ValueInput
      :model-value="range[spacing]"
      :label="`${label} ${spacing}`"
      :tag="spacing"
      :kind="spacing === 'step' ? kind : 'number'"
      :limit="spacing === 'count' ? [1, 1_000_000] : undefined"
      @update:model-value="change(spacing, $event)"
    />
  </div>
</template>
