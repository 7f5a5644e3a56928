<script setup lang="ts">
// One random field: its scatter, how far it is correlated, and the parameters that it drives, each at its place.
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import { AXES } from '../../../../solver/case/plane-list.ts';
import type { Value } from '../../../../solver/case/schema.ts';
import type { RandomFieldEntry } from '../../../../solver/case/schemas/tolerance.ts';
import { entryAt, useCase, withKeyRenamed, type Path } from '../../../model/case.ts';
import AddButton from '../../controls/AddButton.vue';
import ChoiceInput from '../../controls/ChoiceInput.vue';
import FormRow from '../../controls/FormRow.vue';
import IconButton from '../../controls/IconButton.vue';
import ValueInput from '../../controls/ValueInput.vue';
import VectorInput from '../../controls/VectorInput.vue';
import type { KeyForm } from '../../keys/key-form.ts';
import KeyRow from '../../keys/KeyRow.vue';

const SPREADS: Record<string, string> = { 1: 'Along a line', 2: 'Over a plane', 3: 'In space' };
const DISTRIBUTION: KeyForm = {
  ...{ key: 'distribution', label: 'Distribution', help: '' },
  ...{ control: 'choice', choices: { normal: 'Normal', lognormal: 'Log-normal' } },
};
const CUT: KeyForm[] = [
  { key: 'modes', label: 'Modes', control: 'value', limit: [1, 300], fallback: 'by share', help: '' },
  {
    ...{ key: 'share', label: 'Share', help: 'Of the variance, which the modes must hold.' },
    ...{ control: 'value', fallback: '0.99', applies: ({ modes }) => modes === undefined },
  },
];

const props = defineProps<{ name: string; path: Path; /** The parameters that it may take on. */ free: string[] }>();
const model = useCase();

const entry = computed(() => (entryAt(model.draft, props.path) ?? {}) as Partial<RandomFieldEntry>);
const places = computed(() => entry.value.places ?? {});
const axes = computed(() => AXES.slice(0, [Object.values(places.value)[0]].flat().length));

/** With as many coordinates as there are axes. */
function fitted(given: Value | Value[] | undefined, filler?: Value, count = axes.value.length): Value[] {
  const own = [given ?? 0].flat();
  return AXES.slice(0, count).map((_, i) => own[i] ?? filler ?? own[0]);
}

function change(changes: Partial<RandomFieldEntry>): void {
  model.set(`Change ${props.name}`, props.path, { ...entry.value, ...changes });
}

function spreadOver(count: number): void {
  const moved = Object.entries(places.value).map(([own, place]) => [own, fitted(place, 0, count)] as const);
  change({ places: Object.fromEntries(moved), correlation: fitted(entry.value.correlation, undefined, count) });
}

const choicesFor = (own: string): Record<string, string> =>
  Object.fromEntries([own, ...props.free].map((name) => [name, name]));
</script>

<template>
  <KeyRow :form="DISTRIBUTION" :path :owner="name" />
  <FormRow label="Deviation">
    <ValueInput v-bind="model.bind<Value>(name, [...path, 'deviation'])" :label="`Deviation of ${name}`" kind="any" />
  </FormRow>
  <FormRow label="Places">
    <ChoiceInput
      :model-value="String(axes.length)"
      :label="`Places of ${name}`"
      :choices="SPREADS"
      @update:model-value="spreadOver(Number($event))"
    />
  </FormRow>
  <FormRow label="Correlation" help="The distance at which it has fallen to 1/e.">
    <VectorInput
      :model-value="fitted(entry.correlation)"
      :label="`Correlation length of ${name}`"
      :axes
      kind="length"
      @update:model-value="change({ correlation: $event })"
    />
  </FormRow>
  <KeyRow v-for="form in CUT" :key="form.key" :form :path :owner="name" />
  <div v-for="(own, i) in Object.keys(places)" :key="i" class="place">
    <ChoiceInput
      :model-value="own"
      :label="`Parameter ${i + 1} of ${name}`"
      :choices="choicesFor(own)"
      @update:model-value="change({ places: withKeyRenamed(places, own, $event ?? own) })"
    />
    <div class="cells removable">
      <VectorInput
        :model-value="fitted(places[own], 0)"
        :label="`Place of ${own}`"
        :axes
        kind="length"
        @update:model-value="model.set(`Move ${own}`, [...path, 'places', own], $event)"
      />
      <IconButton
        :icon="X"
        :label="`Take ${own} out of ${name}`"
        @click="model.set(`Change ${name}`, [...path, 'places', own], undefined)"
      />
    </div>
  </div>
  <div v-if="free.length > 0" class="buttons">
    <AddButton :aria-label="`Add a place to ${name}`" @click="change({ places: { ...places, [free[0]]: fitted(0) } })">
      Place
    </AddButton>
  </div>
</template>

<style scoped>
.place {
  display: grid;
  grid-template-columns: 88px minmax(0, 1fr);
  align-items: start;
  gap: 8px;
}
</style>
