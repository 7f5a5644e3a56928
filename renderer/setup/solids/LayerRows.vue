<script setup lang="ts">
// The layers of a coating, from the inside out.
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { LayerEntry } from '../../../solver/case/schemas/geometry.ts';
import { useCase } from '../../model/case.ts';
import { BUILT_IN_MATERIALS } from '../../model/materials.ts';
import AddButton from '../controls/AddButton.vue';
import ChoiceInput from '../controls/ChoiceInput.vue';
import IconButton from '../controls/IconButton.vue';
import ValueInput from '../controls/ValueInput.vue';

const props = defineProps<{ layers: LayerEntry[] }>();
const emit = defineEmits<{ change: [layers: LayerEntry[]]; add: []; remove: [index: number] }>();
const model = useCase();

const materials = computed((): Record<string, string> => ({
  ...Object.fromEntries(Object.keys(model.draft.materials ?? {}).map((name) => [name, name])),
  air: BUILT_IN_MATERIALS.air,
}));

function change(index: number, changes: Partial<LayerEntry>): void {
  emit('change', props.layers.with(index, { ...props.layers[index], ...changes }));
}
</script>

<template>
  <div class="cells">
    <div class="cells layer help"><span>Material</span><span>Thickness</span></div>
    <div v-for="({ material, thickness }, i) in layers" :key="i" class="cells layer">
      <ChoiceInput
        :model-value="material"
        :label="`Material of layer ${i + 1}`"
        :choices="materials"
        @update:model-value="change(i, { material: $event })"
      />
      <ValueInput
        :model-value="thickness"
        :label="`Thickness of layer ${i + 1}`"
        kind="length"
        limit="positive"
        @update:model-value="change(i, { thickness: $event })"
      />
      <IconButton :icon="X" :label="`Delete layer ${i + 1}`" @click="emit('remove', i)" />
    </div>
    <div class="buttons"><AddButton aria-label="Add a layer" @click="emit('add')">Layer</AddButton></div>
  </div>
</template>

<style scoped>
.layer {
  grid-template-columns: repeat(2, minmax(0, 1fr)) 26px;
}
</style>
