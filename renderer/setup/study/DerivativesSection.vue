<script setup lang="ts">
// `study.derivatives`. It offers the parameters that only materials and boundaries use.
import { NCheckbox } from 'naive-ui';
import { computed } from 'vue';
import { materialParameters } from '../../../solver/case/parameter-uses.ts';
import { caseSchema } from '../../../solver/case/schema.ts';
import { entryAt, useCase } from '../../model/case.ts';
import { keysIn } from '../../model/named.ts';
import { useVerdict } from '../../model/verdict.ts';
import { capitalised } from '../../model/wording.ts';
import FormSection from '../controls/FormSection.vue';

const PATH = ['study', 'derivatives'];
const [model, checked] = [useCase(), useVerdict()];

const chosen = computed(() => keysIn(entryAt(model.draft, PATH)));
const offered = computed(() => {
  const file = caseSchema.safeParse(model.draft).data;
  return [...new Set([...(file ? materialParameters(file) : []), ...chosen.value])];
});
const fault = computed(() => checked.faultAt(PATH, { orBelow: true }));

function choose(name: string, isOn: boolean): void {
  const names = offered.value.filter((each) => (each === name ? isOn : chosen.value.includes(each)));
  model.set('Change the derivatives', PATH, names.length > 0 ? names : undefined);
}
</script>

<template>
  <FormSection
    v-if="offered.length > 0"
    title="Derivatives"
    help="Of the complex results, by parameters of materials and boundaries."
  >
    <NCheckbox
      v-for="name in offered"
      :key="name"
      size="small"
      :checked="chosen.includes(name)"
      @update:checked="choose(name, $event)"
    >
      By {{ name }}
    </NCheckbox>
    <p v-if="fault" class="help error">{{ capitalised(fault) }}</p>
  </FormSection>
</template>
