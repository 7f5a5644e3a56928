<script setup lang="ts">
import type { CaseDraft } from '../../../../solver/case/schema.ts';
import type { Bounds } from '../../../../solver/case/schemas/measure.ts';
import { useCase } from '../../../model/case.ts';
import { designOfType, useDesign } from '../../../model/design.ts';
import FormSection from '../../controls/FormSection.vue';
import type { KeyForm } from '../../keys/key-form.ts';
import KeyRow from '../../keys/KeyRow.vue';
import BoundsInput from '../BoundsInput.vue';
import MeasureList from '../MeasureList.vue';
import VariableList from '../VariableList.vue';
import ConstraintList from './ConstraintList.vue';
import GoalList from './GoalList.vue';

const SEARCH: KeyForm[] = [
  { key: 'evaluations', label: 'Evaluations', control: 'value', limit: [1, 10_000] },
  { key: 'tolerance', label: 'Tolerance', control: 'value', limit: 'positive' },
  { key: 'derivatives', label: 'Derivatives', control: 'flag' },
];

const [model, design] = [useCase(), useDesign()];

function followMeasure(draft: CaseDraft, from: string, to: string): void {
  const { goals = [], constraints = [] } = designOfType(draft, 'optimise') ?? {};
  for (const goal of goals) if (goal.measure === from) goal.measure = to;
  for (const constraint of constraints) if (constraint.of === from) constraint.of = to;
}
</script>

<template>
  <VariableList
    v-slot="{ name, path }"
    title="Varied parameters"
    help="The search starts from their present values, and stays within these bounds."
    :path="['design', 'vary']"
    :initial="design.boundsAround"
  >
    <BoundsInput v-bind="model.bind<Partial<Bounds>>(`the bounds of ${name}`, path)" :label="name" />
  </VariableList>
  <MeasureList help="The numbers that goals and constraints are set on." :rename="followMeasure" />
  <GoalList />
  <ConstraintList />
  <FormSection title="Search">
    <KeyRow v-for="form in SEARCH" :key="form.key" :form :path="['design']" />
  </FormSection>
</template>
