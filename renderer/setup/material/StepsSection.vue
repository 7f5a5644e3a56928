<script setup lang="ts">
// The named expressions of the place that a graded material uses.
import { ArrowUp, X } from 'lucide-vue-next';
import { computed, nextTick, useTemplateRef } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import { useCase } from '../../model/case.ts';
import { addStep, arrangeSteps, renameStep, stepNameFault, stepsOf, usesOfStep } from '../../model/graded.ts';
import AddButton from '../controls/AddButton.vue';
import FormSection from '../controls/FormSection.vue';
import IconButton from '../controls/IconButton.vue';
import NameInput from '../controls/NameInput.vue';
import ValueInput from '../controls/ValueInput.vue';
import { mayDelete } from '../may-delete.ts';

const HELP =
  'In a section, ε, μ and the losses may use the place: x, y, z, r and phi. Name the steps of a long formula here. Each may use those above it.';

const props = defineProps<{ material: string }>();
const model = useCase();
const names = computed(() => stepsOf(model.draft, props.material));
const table = useTemplateRef<HTMLElement>('table');

async function add(): Promise<void> {
  model.edit('Add a step', (draft) => addStep(draft, props.material));
  await nextTick();
  table.value?.lastElementChild?.querySelector('input')?.select();
}

function raise(name: string, index: number): void {
  const order = names.value.toSpliced(index - 1, 2, name, names.value[index - 1]);
  model.edit(`Move ${name} up`, (draft) => arrangeSteps(draft, props.material, order));
}

async function remove(name: string): Promise<void> {
  if (!(await mayDelete(name, usesOfStep(model.draft, props.material, name)))) return;
  const others = names.value.filter((other) => other !== name);
  model.edit(`Delete ${name}`, (draft) => arrangeSteps(draft, props.material, others));
}
</script>

<template>
  <FormSection title="Where" :help="HELP">
    <div v-if="names.length > 0" ref="table" class="cells">
      <div v-for="(name, i) in names" :key="i" class="cells step">
        <NameInput
          :label="`Name of step ${name}`"
          :name
          :fault-of="(next) => stepNameFault(model.draft, material, next)"
          @rename="model.edit(`Rename ${name}`, (draft) => renameStep(draft, material, name, $event))"
        />
        <ValueInput
          v-bind="model.bind<Value>(name, ['materials', material, 'where', name])"
          :label="`Value of step ${name}`"
          kind="any"
          wraps
        />
        <div class="actions">
          <IconButton
            v-if="names.length > 1"
            :icon="ArrowUp"
            :label="`Move step ${name} up`"
            :disabled="i === 0"
            @click="raise(name, i)"
          />
          <IconButton :icon="X" :label="`Delete step ${name}`" @click="remove(name)" />
        </div>
      </div>
    </div>
    <div class="buttons"><AddButton aria-label="Add a step" @click="add">Step</AddButton></div>
  </FormSection>
</template>

<style scoped>
.step {
  grid-template-columns: 56px minmax(0, 1fr) auto;
}
.actions {
  display: flex;
}
</style>
