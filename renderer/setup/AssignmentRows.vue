<script setup lang="ts">
// The material of a volume, or the condition on a surface.
import { computed } from 'vue';
import type { ComplexEntry } from '../../solver/case/schema.ts';
import type { LayerEntry } from '../../solver/case/schemas/geometry.ts';
import { useCase } from '../model/case.ts';
import type { Assigned } from '../model/groups.ts';
import { layersOf, materialTitles } from '../model/materials.ts';
import { BOUNDARIES, boundaryNamed } from './boundaries.ts';
import ChoiceInput from './controls/ChoiceInput.vue';
import ComplexInput from './controls/ComplexInput.vue';
import FormRow from './controls/FormRow.vue';
import ValueInput from './controls/ValueInput.vue';
import LayerRows from './solids/LayerRows.vue';

const props = defineProps<{
  dimension: 2 | 3;
  entry?: Assigned;
  /** What no entry means. */
  placeholder: string;
  /** Tells the controls apart where there are several. */
  name?: string;
}>();
const emit = defineEmits<{ assign: [value: Assigned | undefined] }>();
const model = useCase();

const label = computed(() => (props.dimension === 3 ? 'Material' : 'Boundary'));
const choices = computed((): Record<string, string> => {
  const titles =
    props.dimension === 3
      ? materialTitles(model.draft)
      : Object.entries(BOUNDARIES).map(([type, { title }]) => [type, title]);
  return Object.fromEntries([['', props.placeholder], ...titles]) as Record<string, string>;
});
const choice = computed({
  get: () => (typeof props.entry === 'object' ? props.entry.type : (props.entry ?? '')),
  set: (name) => emit('assign', props.dimension === 3 ? name || undefined : boundaryNamed(name)?.initial),
});
const help = computed(() => (props.dimension === 2 ? boundaryNamed(choice.value)?.help : undefined));
const resistive = computed(() => (typeof props.entry === 'object' && 'ohms' in props.entry ? props.entry : undefined));

const conductor = computed(() =>
  typeof props.entry === 'object' && props.entry.type === 'conductor' ? props.entry : undefined,
);
const layers = computed(() => layersOf(props.entry));

/** Without its last layer it is bare metal. */
function changeLayers(next: LayerEntry[]): void {
  emit('assign', next.length > 0 ? { type: 'coated', layers: next } : 'pec');
}

function changeOhms(ohms: ComplexEntry = 0): void {
  if (resistive.value) emit('assign', { ...resistive.value, ohms });
}
</script>

<template>
  <FormRow :label="label" :help="help"
    ><ChoiceInput v-model="choice" :label="name ?? label" :choices="choices"
  /></FormRow>
  <FormRow v-if="resistive" label="R + jX" help="In ohms per square. R is zero or more; X > 0 is inductive.">
    <div class="cells two">
      <ComplexInput
        :model-value="resistive.ohms"
        :parts="['Resistance', 'Reactance']"
        kind="impedance"
        :loss="0"
        :usual="0"
        @update:model-value="changeOhms"
      />
    </div>
  </FormRow>
  <template v-if="conductor">
    <FormRow label="Conductivity">
      <ValueInput
        :model-value="conductor.conductivity"
        label="Conductivity"
        kind="conductivity"
        limit="positive"
        @update:model-value="emit('assign', { ...conductor, conductivity: $event ?? 0 })"
      />
    </FormRow>
    <FormRow label="Permeability" help="Relative.">
      <ValueInput
        :model-value="conductor.mu"
        label="Permeability"
        limit="positive"
        fallback="1"
        @update:model-value="emit('assign', { ...conductor, mu: $event })"
      />
    </FormRow>
  </template>
  <LayerRows
    v-if="dimension === 2 && choice === 'coated'"
    :layers="layers"
    @change="changeLayers"
    @add="emit('assign', { type: 'coated', layers: [...layers, ...layers.slice(-1)] })"
    @remove="changeLayers(layers.toSpliced($event, 1))"
  />
</template>
