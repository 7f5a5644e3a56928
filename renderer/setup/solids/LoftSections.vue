<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { tidy } from '../../../solver/case/units.ts';
import { useCase, type Path } from '../../model/case.ts';
import { useValues } from '../../model/values.ts';
import AddButton from '../controls/AddButton.vue';
import FormSection from '../controls/FormSection.vue';
import IconButton from '../controls/IconButton.vue';
import ValueInput from '../controls/ValueInput.vue';
import SketchButton from '../sketch/SketchButton.vue';
import { useModelling } from './modelling.ts';

const props = defineProps<{ solid: Extract<SolidDraft, { type: 'loft' }>; path: Path }>();
const [model, values, modelling] = [useCase(), useValues(), useModelling()];
const sections = computed(() => (Array.isArray(props.solid.sections) ? props.solid.sections : []));

/** A copy of the last, as far on as that is from the one before. */
function add(): void {
  const levels = sections.value.map(({ offset }) => (values.number(offset, 'length') ?? 0) / (values.metres ?? 1));
  const [last = 0, before = last - modelling.size] = levels.toReversed();
  const section = { offset: tidy(2 * last - before), profile: sections.value.at(-1)?.profile ?? [] };
  model.set('Add a section', [...props.path, 'sections'], [...sections.value, section]);
}
</script>

<template>
  <FormSection title="Sections" help="Each lies at an offset along the normal.">
    <div v-for="(_, i) in sections" :key="i" class="cells section">
      <ValueInput
        v-bind="model.bind<Value>('the offset', [...path, 'sections', i, 'offset'])"
        :label="`Offset of section ${i + 1}`"
        kind="length"
      />
      <SketchButton :solid="solid" :path="['sections', i, 'profile']" :subject="`section ${i + 1}`" />
      <IconButton
        :icon="X"
        :label="`Delete section ${i + 1}`"
        :disabled="sections.length <= 2"
        @click="model.set('Delete a section', [...path, 'sections'], sections.toSpliced(i, 1))"
      />
    </div>
    <div class="buttons"><AddButton aria-label="Add a section" @click="add">Section</AddButton></div>
  </FormSection>
</template>

<style scoped>
.section {
  grid-template-columns: minmax(0, 1fr) auto auto;
}
</style>
