<script setup lang="ts">
import { computed } from 'vue';
import type { Sweep } from '../../../solver/case/schema.ts';
import type { Bounds } from '../../../solver/case/schemas/measure.ts';
import { endsOf } from '../../../solver/design/sweep/points.ts';
import { usualMeasures } from '../../../solver/design/usual-measures.ts';
import { useCase } from '../../model/case.ts';
import { designOfType, useDesign } from '../../model/design.ts';
import { helpFor } from '../../model/schema-help.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import type { KeyForm } from '../keys/key-form.ts';
import KeyRow from '../keys/KeyRow.vue';
import BoundsInput from './BoundsInput.vue';
import MeasureList from './MeasureList.vue';
import ValuesInput from './ValuesInput.vue';
import VariableList from './VariableList.vue';

const SAMPLINGS = { grid: 'Grid', latin: 'Latin hypercube' };
const USUAL = { values: 5, pointsPerParameter: 10 };
const HYPERCUBE: KeyForm[] = [
  { key: 'count', label: 'Points', control: 'value', limit: [1, 100_000], help: '' },
  { key: 'seed', label: 'Seed', control: 'value', limit: [0, 2 ** 31] },
];

const [model, design] = [useCase(), useDesign()];
const entry = computed(() => designOfType(model.draft, 'sweep'));

/** A hypercube takes only the ends of each parameter's values. */
const sampling = computed({
  get: () => entry.value?.sampling ?? 'grid',
  set(next) {
    const vary = Object.entries(entry.value?.vary ?? {}).map(([name, sweep]) => {
      const ends = endsOf(sweep);
      const bounds = ends.length > 1 ? { from: ends[0], to: ends.at(-1) } : design.boundsAround(name);
      return [name, next === 'grid' ? { ...bounds, count: USUAL.values } : bounds] as const;
    });
    const own =
      next === 'grid'
        ? { sampling: undefined, count: undefined, seed: undefined }
        : { sampling: next, count: USUAL.pointsPerParameter * Math.max(vary.length, 1) };
    model.set('Change the sampling', ['design'], { ...entry.value, ...own, vary: Object.fromEntries(vary) });
  },
});

function initial(name: string): Sweep {
  return { ...design.boundsAround(name), ...(sampling.value === 'grid' && { count: USUAL.values }) };
}

const measuresHelp = computed(() => {
  const usual = Object.keys(usualMeasures(model.draft));
  const isUsual = Object.keys(entry.value?.measures ?? {}).length === 0 && usual.length > 0;
  return isUsual
    ? `Numbers that sum up the results of a point. With none, these are taken: ${usual.join(', ')}.`
    : undefined;
});
</script>

<template>
  <FormSection>
    <FormRow label="Sampling" :help="helpFor(['design', 'sampling'], model.draft)">
      <ChoiceInput v-model="sampling" label="Sampling" :choices="SAMPLINGS" />
    </FormRow>
    <template v-if="sampling === 'latin'">
      <KeyRow v-for="form in HYPERCUBE" :key="form.key" :form :path="['design']" />
    </template>
  </FormSection>
  <VariableList v-slot="{ name, path }" title="Varied parameters" :path="['design', 'vary']" :initial>
    <ValuesInput v-if="sampling === 'grid'" v-bind="model.bind<Sweep>(`the values of ${name}`, path)" :name />
    <BoundsInput v-else v-bind="model.bind<Partial<Bounds>>(`the range of ${name}`, path)" :label="name" />
  </VariableList>
  <MeasureList :help="measuresHelp" />
</template>
