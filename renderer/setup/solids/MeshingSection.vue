<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import { useCase } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import { LOCAL_SIZES } from '../../model/solids/keys.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import IconButton from '../controls/IconButton.vue';
import ValueInput from '../controls/ValueInput.vue';

const PRESETS = { draft: 'Draft', normal: 'Normal', fine: 'Fine' };

const model = useCase();
const meshing = computed(() => model.draft.geometry.meshing);
const at = (key: string): string[] => ['geometry', 'meshing', key];
</script>

<template>
  <FormSection title="Meshing">
    <FormRow label="Preset" :help="helpFor(at('preset'))">
      <ChoiceInput
        :model-value="meshing?.preset ?? 'normal'"
        label="Preset"
        :choices="PRESETS"
        @update:model-value="model.set('Change the preset', at('preset'), $event)"
      />
    </FormRow>
    <FormRow label="Element size" :help="helpFor(at('size'))">
      <ValueInput
        v-bind="model.bind<Value>('the element size', at('size'))"
        label="Element size"
        kind="length"
        limit="positive"
        fallback="automatic"
      />
    </FormRow>
    <FormRow v-for="(_, key) in meshing?.sizes" :key="key" :label="key" class="local">
      <div class="cells removable">
        <ValueInput
          v-bind="model.bind<Value>('the element size', [...LOCAL_SIZES, key])"
          :label="`Element size of ${key}`"
          kind="length"
          limit="positive"
        />
        <IconButton
          :icon="X"
          :label="`Delete the element size of ${key}`"
          @click="model.set('Delete an element size', [...LOCAL_SIZES, key], undefined)"
        />
      </div>
    </FormRow>
    <p class="help">Select a body or a face to give it a size of its own.</p>
  </FormSection>
</template>

<style scoped>
.local {
  overflow-wrap: anywhere;
}
</style>
