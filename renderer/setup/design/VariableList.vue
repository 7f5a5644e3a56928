<script setup lang="ts">
// The parameters that a design varies: an object of the case with a key for each. The slot edits the entry of one.
import { computed } from 'vue';
import { entryAt, useCase, withKeyRenamed, type Path } from '../../model/case.ts';
import { usesOf } from '../../model/parameters.ts';
import { useSelection } from '../../model/selection.ts';
import AddButton from '../controls/AddButton.vue';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormSection from '../controls/FormSection.vue';
import NamedEntry from './NamedEntry.vue';

const props = defineProps<{
  title: string;
  help?: string;
  /** Such as ['design', 'vary']. */
  path: Path;
  /** The entry that a parameter starts with. `boundsAround` of the design's store gives a range. */
  initial: (name: string) => unknown;
}>();
defineSlots<{ default: (own: { name: string; path: Path }) => unknown }>();
const [model, selection] = [useCase(), useSelection()];

const entries = computed(() => (entryAt(model.draft, props.path) ?? {}) as Record<string, unknown>);
const names = computed(() => Object.keys(model.draft.parameters ?? {}));
const free = computed(() => names.value.filter((name) => !Object.hasOwn(entries.value, name)));

function choicesFor(own: string): Record<string, string> {
  const offered = names.value.filter((name) => name === own || free.value.includes(name));
  return Object.fromEntries(offered.map((name) => [name, `${name} = ${model.draft.parameters?.[name]}`]));
}

function add(): void {
  const name = free.value.find((each) => usesOf(model.draft, each) > 0) ?? free.value[0];
  model.set(`Vary ${name}`, [...props.path, name], props.initial(name));
}

function replace(own: string, name = own): void {
  model.set(`Vary ${name}`, props.path, { ...withKeyRenamed(entries.value, own, name), [name]: props.initial(name) });
}
</script>

<template>
  <FormSection :title :help>
    <NamedEntry
      v-for="(name, i) in Object.keys(entries)"
      :key="i"
      :label="`varied ${name}`"
      @remove="model.set(`Stop varying ${name}`, [...path, name], undefined)"
    >
      <template #heading>
        <ChoiceInput
          :model-value="name"
          :label="`Varied parameter ${i + 1}`"
          :choices="choicesFor(name)"
          @update:model-value="replace(name, $event)"
        />
      </template>
      <slot v-bind="{ name, path: [...path, name] }" />
    </NamedEntry>
    <p v-if="names.length === 0" class="help">
      The model has no parameters yet. Define one, and type its name into the field that is to vary.
    </p>
    <div class="buttons">
      <AddButton v-if="names.length === 0" @click="selection.item = { kind: 'parameters' }">Define one</AddButton>
      <AddButton v-else-if="free.length > 0" aria-label="Vary a parameter" @click="add">Parameter</AddButton>
    </div>
  </FormSection>
</template>
