<script setup lang="ts">
// The keys of `solver` that trade time for accuracy.
import { NSwitch } from 'naive-ui';
import { computed } from 'vue';
import type { Value } from '../../solver/case/schema.ts';
import { ACCURACY_DEFAULTS, USUAL_PASSES, USUAL_TOLERANCES } from '../../solver/case/schemas/accuracy.ts';
import { useCase } from '../model/case.ts';
import { helpFor } from '../model/schema-help.ts';
import ChoiceInput from './controls/ChoiceInput.vue';
import FormRow from './controls/FormRow.vue';
import FormSection from './controls/FormSection.vue';
import ValueInput from './controls/ValueInput.vue';
import OptionalSection from './study/OptionalSection.vue';
import RefinementFrequencies from './study/RefinementFrequencies.vue';

const model = useCase();
const ADAPT = ['solver', 'adapt'];
const ESTIMATE = ['solver', 'estimateError'];
const SWEEPS = { auto: 'Automatic', discrete: 'Solve each', adaptive: 'Adaptive' };

const sweep = computed({
  get: () => model.draft.solver?.sweep ?? 'auto',
  set: (kind) => model.set('Change the sweep', ['solver', 'sweep'], kind),
});
const isRcs = computed(() => model.draft.study.type === 'rcs');
</script>

<template>
  <FormSection title="Frequency sweep">
    <FormRow
      label="Sweep"
      help="An adaptive one solves a few frequencies and interpolates the rest. It is automatic for S-parameters over many."
    >
      <ChoiceInput v-model="sweep" label="Sweep" :choices="SWEEPS" />
    </FormRow>
    <FormRow
      v-if="sweep === 'adaptive' || (sweep === 'auto' && !isRcs)"
      label="Tolerance"
      :help="helpFor(['solver', 'sweepTolerance'])"
    >
      <ValueInput
        v-bind="model.bind<Value>('the sweep’s tolerance', ['solver', 'sweepTolerance'])"
        label="Sweep tolerance"
        limit="positive"
        :fallback="String(ACCURACY_DEFAULTS.sweepTolerance)"
      />
    </FormRow>
  </FormSection>
  <OptionalSection title="Adaptive refinement" :path="ADAPT" :initial="{}">
    <FormRow label="Tolerance" :help="`It stops once a pass changes ${isRcs ? 'the RCS by fewer dB' : 'S by less'}.`">
      <ValueInput
        v-bind="model.bind<Value>('the refinement’s tolerance', [...ADAPT, 'tolerance'])"
        label="Refinement tolerance"
        limit="positive"
        :fallback="String(USUAL_TOLERANCES[isRcs ? 'rcsDb' : 's'])"
      />
    </FormRow>
    <FormRow label="Most passes" :help="helpFor([...ADAPT, 'passes'])">
      <ValueInput
        v-bind="model.bind<Value>('the passes', [...ADAPT, 'passes'])"
        label="Most passes"
        :limit="[2, 30]"
        :fallback="String(USUAL_PASSES)"
      />
    </FormRow>
    <RefinementFrequencies :path="[...ADAPT, 'frequencies']" />
  </OptionalSection>
  <FormSection title="Error estimate" :help="helpFor(ESTIMATE)">
    <template #action>
      <NSwitch
        size="small"
        aria-label="Estimate the error"
        :value="model.draft.solver?.estimateError ?? false"
        @update:value="model.set('Change the error estimate', ESTIMATE, $event || undefined)"
      />
    </template>
  </FormSection>
</template>
