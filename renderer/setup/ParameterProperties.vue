<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed, nextTick, useTemplateRef } from 'vue';
import type { Value } from '../../solver/case/schema.ts';
import { freeName, useCase } from '../model/case.ts';
import { parameterNameFault, renameParameter, usesOf } from '../model/parameters.ts';
import AddButton from './controls/AddButton.vue';
import FormSection from './controls/FormSection.vue';
import IconButton from './controls/IconButton.vue';
import NameInput from './controls/NameInput.vue';
import ValueInput from './controls/ValueInput.vue';
import { mayDelete } from './may-delete.ts';

const model = useCase();
const names = computed(() => Object.keys(model.draft.parameters ?? {}));
const table = useTemplateRef<HTMLElement>('table');

async function add(): Promise<void> {
  model.set('Add a parameter', ['parameters', freeName('p', names.value, '')], 1);
  await nextTick();
  table.value?.lastElementChild?.querySelector('input')?.select();
}

async function remove(name: string): Promise<void> {
  if (!(await mayDelete(name, usesOf(model.draft, name)))) return;
  model.set(`Delete ${name}`, ['parameters', name], undefined);
}
</script>

<template>
  <FormSection help="Named values that any field can use, such as width = 30 mm, and then c0 / (2 * width).">
    <div v-if="names.length > 0" ref="table" class="cells">
      <div v-for="(name, i) in names" :key="i" class="cells parameter">
        <NameInput
          :label="`Name of parameter ${name}`"
          :name="name"
          :fault-of="(next) => parameterNameFault(model.draft, next, name)"
          @rename="model.edit(`Rename ${name}`, (draft) => renameParameter(draft, name, $event))"
        />
        <ValueInput v-bind="model.bind<Value>(name, ['parameters', name])" :label="`Value of ${name}`" kind="any" />
        <IconButton :icon="X" :label="`Delete parameter ${name}`" @click="remove(name)" />
      </div>
    </div>
    <div class="buttons"><AddButton aria-label="Add a parameter" @click="add">Parameter</AddButton></div>
  </FormSection>
</template>

<style scoped>
.parameter {
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) auto;
}
</style>
