<script setup lang="ts">
// The random fields of a tolerance analysis.
import { computed } from 'vue';
import { freeName, useCase, withKeyRenamed } from '../../../model/case.ts';
import { designOfType } from '../../../model/design.ts';
import { spellingFault } from '../../../model/parameters.ts';
import AddButton from '../../controls/AddButton.vue';
import FormSection from '../../controls/FormSection.vue';
import NameInput from '../../controls/NameInput.vue';
import NamedEntry from '../NamedEntry.vue';
import FieldRows from './FieldRows.vue';
import { usualDeviation } from './usual-deviation.ts';

const PATH = ['design', 'fields'];

const model = useCase();
const entry = computed(() => designOfType(model.draft, 'tolerance'));
const fields = computed(() => entry.value?.fields ?? {});
const taken = computed(() => Object.keys({ ...model.draft.parameters, ...fields.value }));
/** The parameters that are not random yet. */
const free = computed(() => {
  const driven = [entry.value?.random, ...Object.values(fields.value).map(({ places }) => places)];
  return Object.keys(model.draft.parameters ?? {}).filter(
    (name) => !driven.some((own) => Object.hasOwn(own ?? {}, name)),
  );
});

function faultOf(name: string): string | undefined {
  const misspelt = spellingFault(name);
  if (misspelt) return misspelt;
  return taken.value.includes(name) ? `A parameter or a field is called "${name}" already.` : undefined;
}

function add(): void {
  const [first] = free.value;
  const field = { deviation: usualDeviation(first), correlation: 1, places: { [first]: 0 } };
  model.set('Add a random field', [...PATH, freeName('field', taken.value, '_')], field);
}
</script>

<template>
  <FormSection title="Random fields" help="A field drives many parameters, and those at near places scatter together.">
    <NamedEntry
      v-for="(name, i) in Object.keys(fields)"
      :key="i"
      :label="`field ${name}`"
      @remove="model.set(`Delete ${name}`, [...PATH, name], undefined)"
    >
      <template #heading>
        <NameInput
          :label="`Name of field ${i + 1}`"
          :name
          :fault-of
          @rename="model.set(`Rename ${name}`, PATH, withKeyRenamed(fields, name, $event))"
        />
      </template>
      <FieldRows :name :path="[...PATH, name]" :free />
    </NamedEntry>
    <div v-if="free.length > 0" class="buttons">
      <AddButton aria-label="Add a random field" @click="add">Field</AddButton>
    </div>
  </FormSection>
</template>
