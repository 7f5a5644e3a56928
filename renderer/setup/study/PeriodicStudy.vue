<script setup lang="ts">
import { computed } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import { studyOfType, useCase, type Path } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import ValueInput from '../controls/ValueInput.vue';
import DirectionRows from './DirectionRows.vue';
import DerivativesSection from './DerivativesSection.vue';
import FieldSections from './FieldSections.vue';
import FrequencySection from './FrequencySection.vue';

const [LATTICE, AIR, ORDERS] = ['lattice', 'addAir', 'floquetOrders'].map((key) => ['study', key]);
const SHAPES = { box: "The model's box", periods: 'Two periods', vectors: 'Two vectors' };
const PAIRS: Record<keyof typeof SHAPES, Record<string, Path>> = {
  box: {},
  periods: { Periods: LATTICE },
  vectors: { First: [...LATTICE, 0], Second: [...LATTICE, 1] },
};
const AIR_CHOICES = { auto: 'Unless it is drawn', true: 'Always', false: 'Never' };
const USUAL_PERIOD = '10 mm';
const model = useCase();
const study = computed(() => studyOfType(model.draft, 'periodic'));

const shape = computed<keyof typeof SHAPES>({
  get: () => (!study.value?.lattice ? 'box' : Array.isArray(study.value.lattice[0]) ? 'vectors' : 'periods'),
  set(chosen) {
    const given: (Value | Value[])[] = study.value?.lattice ?? [USUAL_PERIOD, USUAL_PERIOD];
    const [x, y] = given.map((entry, axis) => (Array.isArray(entry) ? entry[axis] : entry));
    // prettier-ignore
    model.set('Change the lattice', LATTICE, { box: undefined, periods: [x, y], vectors: [[x, 0], [0, y]] }[chosen]);
  },
});
const air = computed({
  get: () => String(study.value?.addAir ?? 'auto') as keyof typeof AIR_CHOICES,
  set: (chosen) => model.set('Change the added air', AIR, chosen === 'auto' ? undefined : chosen === 'true'),
});
</script>

<template>
  <FrequencySection />
  <FormSection title="Incident wave" help="Where it comes from. Both TE and TM are solved.">
    <DirectionRows :path="['study', 'incident']" name="Incident" prefix="Angle" fallback="0" />
  </FormSection>
  <FormSection title="Cell" help="It repeats in x and y.">
    <FormRow label="Lattice"><ChoiceInput v-model="shape" label="Lattice" :choices="SHAPES" /></FormRow>
    <FormRow v-for="(path, label) in PAIRS[shape]" :key="label" :label="label">
      <div class="cells two">
        <ValueInput
          v-for="(letter, axis) in ['x', 'y']"
          :key="letter"
          v-bind="model.bind<Value>('the lattice', [...path, axis])"
          :label="`${label} ${letter}`"
          :tag="letter"
          kind="length"
        />
      </div>
    </FormRow>
    <FormRow v-if="model.draft.geometry?.solids" label="Add air" help="Above and below the solids.">
      <ChoiceInput v-model="air" label="Add air" :choices="AIR_CHOICES" />
    </FormRow>
  </FormSection>
  <FormSection title="Floquet ports" help="Phases refer to these heights, or else to the faces of the structure.">
    <FormRow v-for="(label, key) in { top: 'Top plane', bottom: 'Bottom plane' }" :key="key" :label="label">
      <ValueInput
        v-bind="model.bind<Value>('the reference plane', ['study', 'reference', key])"
        :label="label"
        kind="length"
        fallback="automatic"
      />
    </FormRow>
    <FormRow label="Orders" :help="helpFor(ORDERS)">
      <ValueInput
        v-bind="model.bind<Value>('the Floquet orders', ORDERS)"
        label="Floquet orders"
        limit="positive"
        fallback="automatic"
      />
    </FormRow>
  </FormSection>
  <DerivativesSection />
  <FieldSections />
</template>
