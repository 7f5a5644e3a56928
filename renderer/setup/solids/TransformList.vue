<script setup lang="ts">
import { ArrowUp, X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { useCase, type Path } from '../../model/case.ts';
import { newTransform, TRANSFORM_TYPES, type TransformDraft } from '../../model/solids/shapes.ts';
import MenuButton from '../../shell/MenuButton.vue';
import FormSection from '../controls/FormSection.vue';
import IconButton from '../controls/IconButton.vue';
import KeyRows from './KeyRows.vue';
import { titleOf } from './kinds.ts';
import { useModelling } from './modelling.ts';

const props = defineProps<{ solid: SolidDraft; path: Path }>();
const [model, modelling] = [useCase(), useModelling()];

const transforms = computed(() => (Array.isArray(props.solid.transforms) ? props.solid.transforms : []));
const nameOf = (index: number): string => `${titleOf(transforms.value[index]?.type)} ${index + 1}`;

function replace(label: string, list: TransformDraft[]): void {
  model.set(label, [...props.path, 'transforms'], list.length > 0 ? list : undefined);
}

function raise(index: number): void {
  const list = transforms.value;
  replace('Reorder the transforms', list.toSpliced(index - 1, 2, list[index], list[index - 1]));
}

const menu = TRANSFORM_TYPES.map((type) => ({
  label: titleOf(type),
  run: () => replace('Add a transform', [...transforms.value, newTransform(type, 2 * modelling.size)]),
}));
</script>

<template>
  <FormSection title="Transforms">
    <template #action><MenuButton label="Add a transform" small :groups="[menu]">Add…</MenuButton></template>
    <template v-for="(transform, i) in transforms" :key="i">
      <div class="step">
        <span class="ellipsis">{{ i + 1 }}. {{ titleOf(transform?.type) }}</span>
        <IconButton v-if="i > 0" :icon="ArrowUp" :label="`Apply ${nameOf(i)} earlier`" @click="raise(i)" />
        <IconButton
          :icon="X"
          :label="`Delete ${nameOf(i)}`"
          @click="replace('Delete a transform', transforms.toSpliced(i, 1))"
        />
      </div>
      <KeyRows
        :type="transform?.type"
        :path="[...path, 'transforms', i]"
        :name="nameOf(i)"
        @change="(key, entry) => model.set(`Change ${nameOf(i)}`, [...path, 'transforms', i, key], entry)"
      />
    </template>
  </FormSection>
</template>

<style scoped>
.step {
  display: flex;
  align-items: center;
  padding-left: 8px;
  border-radius: 4px;
  background: var(--surface-raised);
}
.step span {
  flex: 1;
}
</style>
