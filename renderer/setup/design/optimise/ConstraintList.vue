<script setup lang="ts">
import { computed } from 'vue';
import { useCase } from '../../../model/case.ts';
import { designOfType } from '../../../model/design.ts';
import { useVerdict } from '../../../model/verdict.ts';
import AddButton from '../../controls/AddButton.vue';
import FormRow from '../../controls/FormRow.vue';
import FormSection from '../../controls/FormSection.vue';
import TextInput from '../../controls/TextInput.vue';
import NamedEntry from '../NamedEntry.vue';
import LevelInput from './LevelInput.vue';

const PATH = ['design', 'constraints'];
const LIMITS = { atLeast: 'At least', atMost: 'At most' };

const [model, checked] = [useCase(), useVerdict()];
const entry = computed(() => designOfType(model.draft, 'optimise'));
const constraints = computed(() => entry.value?.constraints ?? []);
/** A measure that has no goal, if there is one. */
const suggested = computed(() => {
  const { measures = {}, goals = [], vary = {} } = entry.value ?? {};
  const free = Object.keys(measures).filter((name) => goals.every(({ measure }) => measure !== name));
  return [...free, ...Object.keys(vary), ...Object.keys(measures)].at(0);
});

function judge(i: number, typed: string): { error?: string; refused?: boolean } {
  if (typed === '') return { error: 'Give a measure or an expression.', refused: true };
  return typed === constraints.value[i]?.of ? { error: checked.faultAt([...PATH, i, 'of']) } : {};
}
</script>

<template>
  <FormSection title="Constraints" help="On a measure, or on an expression of the parameters, which takes no solve.">
    <NamedEntry
      v-for="(constraint, i) in constraints"
      :key="i"
      :label="`constraint ${i + 1}`"
      @remove="model.set('Delete the constraint', PATH, constraints.toSpliced(i, 1))"
    >
      <template #heading>
        <TextInput
          :label="`Subject of constraint ${i + 1}`"
          :text="constraint.of"
          :judge="(typed) => judge(i, typed)"
          @commit="model.set('Change the constraint', [...PATH, i, 'of'], $event)"
        />
      </template>
      <FormRow v-for="(label, key) in LIMITS" :key :label>
        <LevelInput
          :label="`${key === 'atLeast' ? 'Lower' : 'Upper'} limit of constraint ${i + 1}`"
          :path="[...PATH, i, key]"
          placeholder="no limit"
        />
      </FormRow>
    </NamedEntry>
    <div v-if="suggested" class="buttons">
      <AddButton
        aria-label="Add a constraint"
        @click="model.set('Add a constraint', PATH, [...constraints, { of: suggested }])"
        >Constraint</AddButton
      >
    </div>
  </FormSection>
</template>
