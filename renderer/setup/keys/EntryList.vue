<script setup lang="ts">
// A list in the case, such as the coils of a study. A new entry takes the face or the body that was selected last.
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import { entryAt, useCase, type Path } from '../../model/case.ts';
import { useScene } from '../../model/scene.ts';
import { helpFor } from '../../model/schema-help.ts';
import { useSelection } from '../../model/selection.ts';
import { useVerdict } from '../../model/verdict.ts';
import AddButton from '../controls/AddButton.vue';
import FormSection from '../controls/FormSection.vue';
import IconButton from '../controls/IconButton.vue';
import type { EntryForm } from './key-form.ts';
import KeyRow from './KeyRow.vue';
import { keyOfItem } from './picking.ts';

/** Where there are several `forms`, each has the `type` of its `initial`. */
const props = defineProps<{ title: string; help?: string; path: Path; forms: EntryForm[] }>();
const [model, meshes, selection, checked] = [useCase(), useScene(), useSelection(), useVerdict()];

const entries = computed(() => [entryAt(model.draft, props.path) ?? []].flat() as unknown[]);
const rows = computed(() =>
  entries.value.map((entry, index) => {
    const form = props.forms.find(
      ({ initial }) => props.forms.length === 1 || initial.type === entryAt(entry, ['type']),
    );
    const path = [...props.path, index];
    return {
      keys: form?.keys,
      path,
      title: `${form?.title ?? 'Entry'} ${index + 1}`,
      fault: checked.faultAt(path, { orBelow: !form }),
    };
  }),
);

function add({ title, initial, keys }: EntryForm): void {
  const kind = keys.map(({ key }) => key).find((key) => key === 'surface' || key === 'region');
  const named = kind && keyOfItem(meshes.scene, kind, selection.recent);
  model.set(`Add ${title.toLowerCase()}`, props.path, [
    ...entries.value,
    structuredClone({ ...initial, ...(named && { [kind]: named }) }),
  ]);
  selection.recent = undefined;
}

function remove(index: number): void {
  model.set(`Delete ${rows.value[index].title.toLowerCase()}`, props.path, entries.value.toSpliced(index, 1));
}
</script>

<template>
  <FormSection :title :help="help ?? helpFor(path, model.draft)">
    <div v-for="(row, index) in rows" :key="index" class="entry" role="group" :aria-label="row.title">
      <div class="cells removable heading">
        <span>{{ row.title }}</span>
        <IconButton :icon="X" :label="`Delete ${row.title.toLowerCase()}`" @click="remove(index)" />
      </div>
      <KeyRow v-for="form in row.keys" :key="form.key" :form :path="row.path" :owner="row.title" />
      <p v-if="row.fault" class="help error">{{ row.fault }}</p>
    </div>
    <p v-if="checked.faultAt(path)" class="help error">{{ checked.faultAt(path) }}</p>
    <div class="buttons">
      <AddButton
        v-for="form in forms"
        :key="form.title"
        :aria-label="`Add ${form.title.toLowerCase()}`"
        @click="add(form)"
        >{{ form.title }}</AddButton
      >
    </div>
  </FormSection>
</template>

<style scoped>
.entry {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding-top: 2px;
  border-top: 1px solid var(--border);
}
.heading {
  align-items: center;
  color: var(--text-muted);
  font-weight: 600;
}
</style>
