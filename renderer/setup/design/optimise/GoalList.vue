<script setup lang="ts">
import { computed } from 'vue';
import type { GoalEntry } from '../../../../solver/case/schemas/optimisation.ts';
import { usualMeasures } from '../../../../solver/design/usual-measures.ts';
import { useCase } from '../../../model/case.ts';
import { designOfType } from '../../../model/design.ts';
import AddButton from '../../controls/AddButton.vue';
import ChoiceInput from '../../controls/ChoiceInput.vue';
import FormRow from '../../controls/FormRow.vue';
import FormSection from '../../controls/FormSection.vue';
import type { KeyForm } from '../../keys/key-form.ts';
import KeyRow from '../../keys/KeyRow.vue';
import NamedEntry from '../NamedEntry.vue';
import LevelInput from './LevelInput.vue';

const PATH = ['design', 'goals'];
const AIMS = { minimise: 'Minimise', maximise: 'Maximise', target: 'Hit a target' };
const WEIGHT: KeyForm = { key: 'weight', label: 'Weight', control: 'value', limit: 'positive', help: '' };

const model = useCase();
const entry = computed(() => designOfType(model.draft, 'optimise'));
const goals = computed(() => entry.value?.goals ?? []);
const names = computed(() => Object.fromEntries(Object.keys(entry.value?.measures ?? {}).map((name) => [name, name])));
const help = computed(() =>
  goals.value.length > 1 ? 'Their weighted sum is minimised. A decibel counts as much as a percent.' : undefined,
);
/** A design without measures gets the study's first usual one with its goal. */
const measures = computed(() =>
  Object.keys(names.value).length > 0
    ? (entry.value?.measures ?? {})
    : Object.fromEntries(Object.entries(usualMeasures(model.draft)).slice(0, 1)),
);

function add(): void {
  const all = Object.keys(measures.value);
  const measure = all.find((name) => goals.value.every((goal) => goal.measure !== name)) ?? all[0];
  const aim = /gain|directivity|efficiency/.test(measures.value[measure].column) ? 'maximise' : 'minimise';
  model.set('Add a goal', ['design'], {
    ...entry.value,
    measures: measures.value,
    goals: [...goals.value, { measure, aim }],
  });
}

function changeAim(i: number, aim?: GoalEntry['aim']): void {
  const { measure, weight } = goals.value[i];
  model.set('Change the aim', [...PATH, i], { measure, aim, ...(weight !== undefined && { weight }) });
}
</script>

<template>
  <FormSection title="Goals" :help>
    <NamedEntry
      v-for="(goal, i) in goals"
      :key="i"
      :label="`goal ${i + 1}`"
      @remove="model.set('Delete the goal', PATH, goals.toSpliced(i, 1))"
    >
      <template #heading>
        <ChoiceInput
          v-bind="model.bind<string>('the goal', [...PATH, i, 'measure'])"
          :label="`Measure of goal ${i + 1}`"
          :choices="names"
        />
      </template>
      <FormRow label="Aim">
        <ChoiceInput
          :model-value="goal.aim"
          :label="`Aim of goal ${i + 1}`"
          :choices="AIMS"
          @update:model-value="changeAim(i, $event)"
        />
      </FormRow>
      <FormRow :label="goal.aim === 'target' ? 'Target' : 'Stop at'">
        <LevelInput
          :label="`Target of goal ${i + 1}`"
          :path="[...PATH, i, 'target']"
          :placeholder="goal.aim === 'target' ? '' : 'the best'"
        />
      </FormRow>
      <FormRow v-if="goal.aim === 'target'" label="Within">
        <LevelInput :label="`Margin of goal ${i + 1}`" :path="[...PATH, i, 'within']" placeholder="0.1%, or 0.01 dB" />
      </FormRow>
      <KeyRow v-if="goals.length > 1" :form="WEIGHT" :path="[...PATH, i]" :owner="`Goal ${i + 1}`" />
    </NamedEntry>
    <div v-if="Object.keys(measures).length > 0" class="buttons">
      <AddButton aria-label="Add a goal" @click="add">Goal</AddButton>
    </div>
    <p v-else class="help">Add a measure first.</p>
  </FormSection>
</template>
