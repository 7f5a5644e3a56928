<script setup lang="ts">
// The loop that the study is solved in, if any, and what it will cost.
import { computed } from 'vue';
import { entryAt, useCase } from '../../model/case.ts';
import { helpFor, isKnownKey } from '../../model/schema-help.ts';
import { useVerdict } from '../../model/verdict.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import FaultLines from '../FaultLines.vue';
import { DESIGN_TYPES } from './registry.ts';

const NONE = 'none';
const WITHOUT = 'The study is solved once. A design solves it at many values of the parameters.';

const [model, checked] = [useCase(), useVerdict()];
const titles = {
  [NONE]: 'None',
  ...Object.fromEntries(Object.entries(DESIGN_TYPES).map(([name, type]) => [name, type?.title])),
};
const type = computed({
  get: (): string => model.draft.design?.type ?? NONE,
  set(name) {
    const design = DESIGN_TYPES[name]?.initial(model.draft);
    const measures = entryAt(model.draft, ['design', 'measures']);
    const keeps = measures !== undefined && isKnownKey(['design', 'measures'], { design });
    const next = design && structuredClone({ ...design, ...(keeps && { measures }) });
    model.set(design ? 'Change the type of design' : 'Remove the design', ['design'], next);
  },
});
const notices = computed(() =>
  checked.verdict?.problems.filter(({ severity, path }) => severity === 'notice' && path?.[0] === 'design'),
);
</script>

<template>
  <FormSection>
    <FormRow label="Type" :help="type === NONE ? WITHOUT : helpFor(['design', 'type'], model.draft)">
      <ChoiceInput v-model="type" label="Type of design" :choices="titles" />
    </FormRow>
    <div v-if="type !== NONE" class="cells" :class="{ outdated: checked.checking }" role="status" aria-label="Cost">
      <p v-for="{ message } in notices" :key="message">{{ message }}</p>
      <FaultLines :item="{ kind: 'design' }" />
    </div>
  </FormSection>
  <component :is="DESIGN_TYPES[type]?.form" v-if="DESIGN_TYPES[type]" />
</template>

<style scoped>
p {
  margin: 0;
}
.outdated {
  opacity: 0.5;
}
</style>
