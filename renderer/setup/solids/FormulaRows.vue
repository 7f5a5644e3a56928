<script setup lang="ts">
// The expressions of a formula's surface. Each shows the range that it takes.
import { computed, provide } from 'vue';
import { FORMULA_ANGLES, FORMULA_AXES, readLengthOfAngles } from '../../../solver/cad/solids/formula.ts';
import type { Value } from '../../../solver/case/schema.ts';
import { useCase } from '../../model/case.ts';
import { rewrite, wayOf, type FormulaDraft, type Way } from '../../model/solids/formula.ts';
import { useValues } from '../../model/values.ts';
import { capitalised, spanOf } from '../../model/wording.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import { JUDGE_GRADED } from '../controls/graded.ts';
import ValueInput from '../controls/ValueInput.vue';
import { useModelling } from './modelling.ts';

const props = defineProps<{ solid: FormulaDraft }>();
const emit = defineEmits<{ change: [key: string, entry: Value | undefined, label: string] }>();
const [model, values, modelling] = [useCase(), useValues(), useModelling()];

const WAYS: Record<Way, string> = { radius: 'A radius', coordinates: 'x, y and z' };
const TENS = Array.from({ length: 36 }, (_, i) => 10 * i);
const ANGLES = TENS.slice(0, 19).flatMap((theta) => TENS.map((phi) => [theta, phi] as const));

const way = computed(() => wayOf(props.solid));
const keys = computed(() => (way.value === 'radius' ? (['radius'] as const) : FORMULA_AXES));
const labelOf = (key: string): string => (key === 'radius' ? capitalised(key) : key);

provide(JUDGE_GRADED, (text) => {
  if (!FORMULA_ANGLES.some((name) => text.includes(name))) return undefined;
  const { value, error } = values.read((scope, site) => {
    const span = spanOf(ANGLES.map(readLengthOfAngles(text, scope, site)));
    return span.map((length) => String(Number((length / scope.metres).toPrecision(3))).replace('-', '−'));
  });
  return { error, note: value && `About ${value.join(' to ')} ${model.draft.units}` };
});

function choose(next: Way | undefined): void {
  modelling.edit(`Rewrite ${props.solid.name}`, props.solid.name, (_, solid) => {
    if (next && solid.type === 'formula') rewrite(solid, next);
  });
}
</script>

<template>
  <FormRow label="Given by">
    <ChoiceInput :model-value="way" label="Given by" :choices="WAYS" @update:model-value="choose" />
  </FormRow>
  <FormRow v-for="key in keys" :key="key" :label="labelOf(key)">
    <ValueInput
      :model-value="solid[key]"
      :label="key === 'radius' ? 'Radius' : `Formula for ${key}`"
      kind="length"
      wraps
      @update:model-value="emit('change', key, $event, key)"
    />
  </FormRow>
  <p class="help">Use the angles theta, from +z, and phi, from +x, as in sin(theta)^2 * cos(2 * phi).</p>
</template>
