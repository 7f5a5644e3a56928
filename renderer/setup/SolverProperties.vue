<script setup lang="ts">
import { NSwitch } from 'naive-ui';
import { computed } from 'vue';
import type { Value } from '../../solver/case/schema.ts';
import { isPlanar, isSpectral, isWaveStudy } from '../../solver/case/study-kinds.ts';
import { formatBytes, formatDuration } from '../../solver/studies/amounts.ts';
import { accuracyFacts } from '../../solver/studies/facts/accuracy.ts';
import { entryAt, useCase } from '../model/case.ts';
import { usePreferences } from '../model/preferences.ts';
import { useVerdict } from '../model/verdict.ts';
import { capitalised } from '../model/wording.ts';
import AccuracySections from './AccuracySections.vue';
import ChoiceInput from './controls/ChoiceInput.vue';
import FactList from './controls/FactList.vue';
import FormRow from './controls/FormRow.vue';
import FormSection from './controls/FormSection.vue';
import LevelTable from './controls/LevelTable.vue';
import TextInput from './controls/TextInput.vue';
import ValueInput from './controls/ValueInput.vue';
import ClusterSection from './solver/ClusterSection.vue';
import IterationSections from './solver/IterationSections.vue';
import { METHODS, RCS_METHODS, risesInDegree, SPECTRAL, STOPPING } from './solver/keys.ts';
import { faultAt } from './solver/settings.ts';
import SolverRow from './solver/SolverRow.vue';

const [model, preferences, checked] = [useCase(), usePreferences(), useVerdict()];

const method = computed({
  get: () => model.draft.solver?.method ?? 'auto',
  set: (name) => model.set('Change the method', ['solver', 'method'], name),
});
const order = computed({
  get: () => (model.draft.solver?.order === 'auto' ? undefined : model.draft.solver?.order),
  set: (value) => model.set('Change the order', ['solver', 'order'], value === 'auto' ? undefined : value),
});
const refinement = computed({
  get: () => (model.draft.solver?.refine === 'auto' ? 'auto' : 'fixed'),
  set: (kind) => model.set('Change the refinement', ['solver', 'refine'], kind === 'auto' ? kind : undefined),
});
const methods = computed(() =>
  model.draft.study?.type === 'rcs' || method.value === 'spectral' ? RCS_METHODS : METHODS,
);
const inHarmonics = computed(() => isSpectral(model.draft.study?.type, method.value));
const hasWaves = computed(() => isWaveStudy(model.draft.study?.type));
/** What another type of study or another method has left must stay within reach. */
const hasAccuracyKeys = computed(() => {
  const { sweep, adapt, estimateError } = model.draft.solver ?? {};
  return sweep === 'adaptive' || Boolean(adapt ?? (estimateError && !inHarmonics.value));
});
/** A recovery has one formulation, and takes its accuracy from the noise. */
const isIdle = (path: string[]): boolean =>
  model.draft.study?.type === 'shape-recovery' &&
  !/degree/i.test(path[1]) &&
  entryAt(model.draft.solver, path) === undefined;
const settings = computed(() => [
  ...STOPPING.filter(({ path }) => (method.value !== 'direct' && !inHarmonics.value) || faultAt(path)),
  ...SPECTRAL.filter(({ path }) => (inHarmonics.value && !isIdle(path)) || faultAt(path)),
]);

function judgeThreads(text: string): { error?: string; refused?: boolean } {
  return /^([1-9]\d{0,2})?$/.test(text) ? {} : { error: 'Write a whole number from 1 to 999.', refused: true };
}

const facts = computed(() => {
  const { estimate } = checked.verdict ?? {};
  return (
    estimate && {
      Method: capitalised(estimate.method),
      [estimate.method === 'spectral' ? 'Degree' : 'Order']: estimate.order,
      Unknowns: estimate.unknowns,
      ...Object.fromEntries(accuracyFacts(estimate).map(([name, text]) => [name, capitalised(text)])),
      Memory: `${formatBytes(estimate.memoryBytes)} of ${formatBytes(estimate.availableMemoryBytes)} free`,
      Time: formatDuration(estimate.seconds),
      BLAS: estimate.blas,
    }
  );
});
</script>

<template>
  <FormSection>
    <FormRow
      label="Method"
      :help="
        inHarmonics
          ? 'For one smooth metal body. It needs no mesh.'
          : 'Automatic iterates when a direct solve would not fit or would be slower.'
      "
    >
      <ChoiceInput v-model="method" label="Method" :choices="methods" />
      <p v-if="faultAt(['method'])" class="help error">{{ faultAt(['method']) }}</p>
    </FormRow>
    <FormRow
      v-if="!inHarmonics || order !== undefined"
      label="Order"
      :help="`The degree of the basis. Left empty, it is picked from the mesh${hasWaves ? ' and the wavelength' : ''}.`"
    >
      <ValueInput
        v-model="order"
        label="Order"
        :limit="[1, isPlanar(model.draft.study?.type) ? 32 : 8]"
        fallback="auto"
      />
    </FormRow>
    <FormRow
      v-if="!inHarmonics || model.draft.solver?.refine"
      label="Refinements"
      :help="`Uniform, of the whole mesh.${hasWaves ? ' Automatic resolves the wavelength in each material.' : ''}`"
    >
      <div class="cells" :class="{ two: refinement === 'fixed' }">
        <ChoiceInput v-model="refinement" label="Refinement" :choices="{ fixed: 'Fixed', auto: 'Automatic' }" />
        <p v-if="refinement === 'auto' && faultAt(['refine'])" class="help error">{{ faultAt(['refine']) }}</p>
        <ValueInput
          v-if="refinement === 'fixed'"
          v-bind="model.bind<Value>('the refinement', ['solver', 'refine'])"
          label="Refinements"
          :limit="[0, 10]"
          fallback="0"
          :fault="faultAt(['refine'])"
        />
      </div>
    </FormRow>
    <SolverRow v-for="setting in settings" :key="setting.label" :setting="setting" />
    <FormRow
      v-if="inHarmonics && !risesInDegree(model.draft.solver ?? {})"
      label="Compare"
      help="Solves at a lower degree too, to estimate the error."
    >
      <NSwitch
        class="switch"
        size="small"
        aria-label="Compare with a lower degree"
        :value="model.draft.solver?.estimateError ?? false"
        @update:value="model.set('Change the error estimate', ['solver', 'estimateError'], $event || undefined)"
      />
    </FormRow>
    <FormRow label="Threads" help="For every project on this machine. Results do not depend on it.">
      <TextInput
        label="Threads"
        :text="String(preferences.values.threads ?? '')"
        placeholder="all cores"
        :judge="judgeThreads"
        @commit="preferences.change({ threads: Number($event) || undefined })"
      />
    </FormRow>
  </FormSection>
  <ClusterSection />
  <IterationSections />
  <AccuracySections v-if="(hasWaves && !inHarmonics) || hasAccuracyKeys" />
  <FormSection v-if="facts" title="Estimate">
    <FactList :facts="facts" />
    <LevelTable v-if="checked.verdict?.estimate?.levels" :levels="checked.verdict.estimate.levels" />
  </FormSection>
</template>

<style scoped>
.switch {
  justify-self: start;
}
</style>
