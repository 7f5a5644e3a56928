<script setup lang="ts">
// How the ports are driven together.
import { computed } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import { SIDE_LOBES } from '../../../solver/studies/antenna/array.ts';
import { studyOfType, useCase } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import { useValues } from '../../model/values.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import SweepInput from '../controls/SweepInput.vue';
import ValueInput from '../controls/ValueInput.vue';
import OptionalSection from './OptionalSection.vue';
import { TAPER_TITLES } from './patterns.ts';

const ARRAY = ['study', 'array'];
const STEERINGS = { off: 'None', fields: "By the ports' fields", positions: "By the ports' positions" };
const [model, values] = [useCase(), useValues()];

const array = computed(() => studyOfType(model.draft, 'antenna')?.array ?? {});
const numbers = computed(() => {
  const modes = (model.draft.ports ?? []).map(
    (port) => (port.type === 'wave' && values.number(port.modes, 'number')) || 1,
  );
  return Array.from({ length: modes.reduce((a, b) => a + b, 0) }, (_, i) => `${i + 1}`);
});
const set = (changes: object): void =>
  model.set('Change the array', ARRAY, JSON.parse(JSON.stringify({ ...array.value, ...changes })));
const steering = computed({
  get: () => (array.value.steer ? (array.value.steerBy ?? 'fields') : 'off'),
  set: (by) =>
    set(
      by === 'off'
        ? { steer: undefined, steerBy: undefined }
        : { steer: array.value.steer ?? { theta: 0, phi: 0 }, steerBy: by },
    ),
});
const weighting = computed({
  get: () => (array.value.amplitudes || array.value.phases !== undefined ? 'own' : 'equal'),
  set(kind) {
    const [amplitudes, phases] = kind === 'own' ? [1, 0].map((value) => numbers.value.map(() => value)) : [];
    set({ amplitudes, phases });
  },
});
</script>

<template>
  <OptionalSection
    v-if="numbers.length > 1 || studyOfType(model.draft, 'antenna')?.array"
    title="Array"
    :path="ARRAY"
    :initial="{}"
  >
    <FormRow label="Steering">
      <ChoiceInput v-model="steering" label="Steering" :choices="STEERINGS" />
    </FormRow>
    <FormRow v-for="(_, key) in array.steer" :key="key" :label="key === 'theta' ? 'Towards θ' : 'Towards φ'">
      <ValueInput
        v-bind="model.bind<Value>('the steering', [...ARRAY, 'steer', key])"
        :label="`Steering ${key}`"
        kind="angle"
      />
    </FormRow>
    <FormRow label="Taper">
      <ChoiceInput
        :model-value="array.taper ?? 'uniform'"
        label="Taper"
        :choices="TAPER_TITLES"
        @update:model-value="set({ taper: $event })"
      />
    </FormRow>
    <FormRow
      v-if="array.taper === 'chebyshev'"
      label="Side lobes"
      :help="helpFor([...ARRAY, 'sideLobes'], model.draft)"
    >
      <ValueInput
        v-bind="model.bind<Value>('the side lobes', [...ARRAY, 'sideLobes'])"
        label="Side lobes"
        :fallback="`${SIDE_LOBES.usual}`"
      />
    </FormRow>
    <FormRow label="Weights">
      <ChoiceInput v-model="weighting" label="Weights" :choices="{ equal: 'Equal', own: 'For each port' }" />
    </FormRow>
    <template v-if="weighting === 'own'">
      <FormRow label="Amplitudes">
        <ValueInput
          v-for="(number, i) in numbers"
          :key="number"
          :model-value="array.amplitudes?.[i] ?? 1"
          :label="`Amplitude ${number}`"
          :prefix="number"
          @update:model-value="
            set({ amplitudes: numbers.map((_, j) => (j === i ? $event : array.amplitudes?.[j]) ?? 1) })
          "
        />
      </FormRow>
      <FormRow label="Phases">
        <SweepInput
          :model-value="array.phases ?? numbers.map(() => 0)"
          label="Phase"
          kind="angle"
          @update:model-value="set({ phases: $event })"
        />
      </FormRow>
    </template>
  </OptionalSection>
</template>
