<script setup lang="ts">
import { NButton, NInput } from 'naive-ui';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { isWaveStudy } from '../../../solver/case/study-kinds.ts';
import type { SceneGroup } from '../../../solver/results/scene.ts';
import { useCase } from '../../model/case.ts';
import { bandCaution, BULK_SOURCE, describeBand, LIBRARY, type LibraryEntry } from '../../model/library.ts';
import { useValues } from '../../model/values.ts';
import { useAssigning } from '../assigning.ts';
import ModalDialog from '../controls/ModalDialog.vue';
import PickList from '../controls/PickList.vue';
import { describeMaterial } from './laws.ts';

const props = defineProps<{ group?: SceneGroup }>();
const emit = defineEmits<{ close: [] }>();
const [model, values, assigning] = [useCase(), useValues(), useAssigning()];

const search = ref('');
const list = useTemplateRef<{ press(event: KeyboardEvent): void }>('list');
const forSurface = computed(() => props.group?.dimension === 2);
const entries = computed(() =>
  LIBRARY.filter(({ family }) => family === 'Metals' || !forSurface.value).filter(({ name, family }) =>
    `${name} ${family}`.toLowerCase().includes(search.value.trim().toLowerCase()),
  ),
);
const current = shallowRef<LibraryEntry>();
watch(entries, ([first]) => (current.value = first), { immediate: true });

const caution = computed(() => {
  if (current.value?.family === 'Metals' && !forSurface.value && isWaveStudy(model.draft.study?.type)) {
    return 'A mesh seldom resolves the skin depth. Prefer a perfect conductor, or this metal on the surface.';
  }
  return current.value && bandCaution(current.value, values.frequencies);
});

function take(entry: LibraryEntry | undefined): void {
  if (entry) assigning.takeFromLibrary(entry, props.group);
  emit('close');
}
</script>

<template>
  <ModalDialog title="Material library" :width="720" @close="emit('close')">
    <NInput
      v-model:value="search"
      size="small"
      placeholder="Search"
      :input-props="{ 'aria-label': 'Search the library' }"
      @keydown.up.down.enter="list?.press($event)"
    />
    <PickList
      ref="list"
      v-model="current"
      class="entries"
      label="Materials of the library"
      :entries="entries"
      empty="Nothing matches."
      @take="take"
    >
      <template #default="{ entry }">
        <span class="ellipsis">{{ entry.name }}</span>
        <span class="ellipsis muted">{{ entry.family }}</span>
        <span class="ellipsis">{{ describeMaterial(entry.material) }}</span>
        <span class="ellipsis muted">{{ describeBand(entry) }}</span>
      </template>
    </PickList>
    <div class="about">
      <p v-if="current" class="help">
        Source: {{ current.source }}.<template v-if="current.bulk"> Heat and strength: {{ BULK_SOURCE }}.</template>
      </p>
      <p class="help warning">{{ caution }}</p>
    </div>
    <template #buttons>
      <NButton size="small" @click="emit('close')">Cancel</NButton>
      <NButton size="small" type="primary" :disabled="!current" @click="take(current)">{{
        group ? 'Assign' : 'Add to the project'
      }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.entries {
  --columns: 5fr 3.6fr 4.4fr 4.4fr;
}
.about {
  min-height: 48px;
}
</style>
