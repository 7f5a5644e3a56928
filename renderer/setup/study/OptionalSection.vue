<script setup lang="ts">
// A part of the study that is there or not. Switching it off and on again brings back what it held.
import { NSwitch } from 'naive-ui';
import { computed } from 'vue';
import { entryAt, useCase, type Path } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import FormSection from '../controls/FormSection.vue';

const props = defineProps<{ title: string; path: Path; initial: unknown }>();
const model = useCase();
const entry = computed(() => entryAt(model.draft, props.path));
let former: unknown;

function turn(on: boolean): void {
  if (!on) former = entry.value;
  model.set(
    `Turn ${props.title.toLowerCase()} ${on ? 'on' : 'off'}`,
    props.path,
    on ? (former ?? props.initial) : undefined,
  );
}
</script>

<template>
  <FormSection :title="title" :help="helpFor(path, model.draft)">
    <template #action
      ><NSwitch size="small" :value="Boolean(entry)" :aria-label="title" @update:value="turn"
    /></template>
    <slot v-if="entry" />
  </FormSection>
</template>
