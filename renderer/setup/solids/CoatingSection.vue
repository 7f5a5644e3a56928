<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { useCase, type Path } from '../../model/case.ts';
import { layersOf } from '../../model/materials.ts';
import { useScene } from '../../model/scene.ts';
import { removeLayers } from '../../model/solids/edits.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import LayerRows from './LayerRows.vue';
import { useModelling } from './modelling.ts';

const WAYS = { auto: 'Volumes if possible', volume: 'Volumes', impedance: 'Surface impedance' };

const props = defineProps<{ solid: SolidDraft; path: Path }>();
const [model, meshes, modelling] = [useCase(), useScene(), useModelling()];

const notice = computed(() => {
  const own = [...props.path, 'coating'].join();
  return meshes.previewProblems.find(({ severity, path }) => severity === 'notice' && path?.join() === own)?.message;
});

function remove(index: number): void {
  modelling.edit('Delete a layer', props.solid.name, (draft, solid) =>
    removeLayers(draft, solid, (_, i) => i === index),
  );
}
</script>

<template>
  <FormSection title="Coating">
    <template v-if="!solid.coating" #action
      ><NButton size="tiny" @click="modelling.coat(solid.name)">Coat this body</NButton></template
    >
    <template v-if="solid.coating">
      <LayerRows
        :layers="layersOf(solid.coating)"
        @change="model.set('Change the coating', [...path, 'coating', 'layers'], $event)"
        @add="modelling.coat(solid.name)"
        @remove="remove"
      />
      <FormRow label="Made as">
        <ChoiceInput
          :model-value="solid.coating.as ?? 'auto'"
          label="Made as"
          :choices="WAYS"
          @update:model-value="model.set('Change the coating', [...path, 'coating', 'as'], $event)"
        />
      </FormRow>
      <p class="help" role="status">{{ notice }}</p>
    </template>
  </FormSection>
</template>
